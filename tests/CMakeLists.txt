find_package(Qt6 REQUIRED COMPONENTS Test)

# What clang-tidy needs in order to read the tests, without compiling anything.
add_custom_target(moc_files)
set(CMAKE_AUTOGEN_ORIGIN_DEPENDS OFF)

# Each NAME_test.cpp in the current folder becomes a test that is linked to the arguments. All under
# tests/FOLDER have the label FOLDER, and the target FOLDER_tests builds them.
function(physarum_tests)
    file(RELATIVE_PATH label ${PROJECT_SOURCE_DIR}/tests ${CMAKE_CURRENT_SOURCE_DIR})
    string(REGEX REPLACE "/.*" "" label ${label})
    file(GLOB sources CONFIGURE_DEPENDS *_test.cpp)
    if(NOT TARGET ${label}_tests)
        add_custom_target(${label}_tests)
    endif()
    foreach(source IN LISTS sources)
        cmake_path(GET source STEM name)
        add_executable(${name} ${source})
        set_target_properties(${name} PROPERTIES AUTOMOC ON
                              RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/test-bin)
        target_include_directories(${name} PRIVATE ${PROJECT_SOURCE_DIR}/tests)
        target_compile_definitions(${name} PRIVATE PHYSARUM_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
        # Optimising test bodies takes longer than it saves.
        target_compile_options(${name} PRIVATE -O0)
        target_link_libraries(${name} PRIVATE Qt6::Test ${ARGN})
        add_dependencies(${label}_tests ${name})
        add_dependencies(moc_files ${name}_autogen)
        add_test(NAME ${name} COMMAND ${name})
        set_tests_properties(${name} PROPERTIES LABELS ${label} TIMEOUT 600
                             ENVIRONMENT QT_QPA_PLATFORM=offscreen)
    endforeach()
endfunction()

file(GLOB folders CONFIGURE_DEPENDS */CMakeLists.txt)
foreach(folder IN LISTS folders)
    cmake_path(GET folder PARENT_PATH folder)
    add_subdirectory(${folder})
endforeach()
