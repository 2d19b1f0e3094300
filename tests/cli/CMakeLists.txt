add_compile_definitions(PHYSARUM_CLI="$<TARGET_FILE:physarum-cli>")
physarum_tests(physarum_analysis physarum_io)
add_dependencies(cli_tests physarum-cli)
