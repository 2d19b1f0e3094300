# Fills in the manual pages from the program's own help, so that the two cannot disagree.
# Takes PROGRAM, VERSION and DOCS, and writes to the current folder.
execute_process(COMMAND ${PROGRAM} --help OUTPUT_VARIABLE overview COMMAND_ERROR_IS_FATAL ANY)
string(REGEX REPLACE ".*\nCommands:(.*)\nOptions:.*" "\\1" overview "${overview}")
string(REGEX MATCHALL "\n  [a-z-]+" names "${overview}")
foreach(name IN LISTS names)
    string(STRIP ${name} name)
    execute_process(COMMAND ${PROGRAM} ${name} --help OUTPUT_VARIABLE help
                    COMMAND_ERROR_IS_FATAL ANY)
    string(REPLACE "\\" "\\e" help "${help}")
    string(REPLACE "-" "\\-" help "${help}")
    # Each option becomes a tagged paragraph, which the reader's pager wraps anew.
    string(REGEX REPLACE "\n    +" " " help "${help}")
    string(REGEX REPLACE "\n  (\\\\-([^ \n]| [^ \n])*)  +" "\n.TP\n.B \\1\n" help "${help}")
    string(REGEX REPLACE "^Usage: ([^\n]*)\n\n" ".B \\1\n.PP\n" help "${help}")
    string(REPLACE "\n\nOptions:" "" help "${help}")
    string(REPLACE "\n\nExample:\n  " "\n.PP\nExample:\n.EX\n" help "${help}")
    string(APPEND COMMANDS ".SS ${name}\n${help}.EE\n")
endforeach()
string(STRIP "${COMMANDS}" COMMANDS)

foreach(page physarum.1 physarum-cli.1)
    configure_file(${CMAKE_CURRENT_LIST_DIR}/../desktop/${page}.in ${page} @ONLY)
    execute_process(COMMAND gzip -9nf ${page} COMMAND_ERROR_IS_FATAL ANY)
endforeach()
