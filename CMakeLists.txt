cmake_minimum_required(VERSION 3.25)
project(Physarum VERSION 1.0.0 LANGUAGES CXX
        DESCRIPTION "Design transport networks the way a slime mould grows them")

option(PHYSARUM_BUILD_APPS "Build the window and the command line, not only the solver"
       ${PROJECT_IS_TOP_LEVEL})
option(PHYSARUM_BUILD_PYTHON "Build the Python module into python/ of the build folder" OFF)
set(test_by_default OFF)
if(PROJECT_IS_TOP_LEVEL AND PHYSARUM_BUILD_APPS)
    set(test_by_default ON)
endif()
option(PHYSARUM_BUILD_TESTS "Build the tests of whatever else is built" ${test_by_default})
option(PHYSARUM_INSTALL "Add the rules for installing and packaging" ${PROJECT_IS_TOP_LEVEL})
option(PHYSARUM_WARNINGS_AS_ERRORS "Stop at a compiler warning" OFF)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)

if(PROJECT_IS_TOP_LEVEL)
    if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
        set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
    endif()
    set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
    find_program(CCACHE_PROGRAM ccache)
    if(CCACHE_PROGRAM AND NOT CMAKE_CXX_COMPILER_LAUNCHER)
        set(CMAKE_CXX_COMPILER_LAUNCHER ${CCACHE_PROGRAM})
    endif()
endif()

include(GNUInstallDirs)
include(resources/cmake/compiler_options.cmake)
include(resources/cmake/functions.cmake)

find_package(Threads REQUIRED)
physarum_find(Eigen3 3.4)

if(PHYSARUM_BUILD_APPS)
    find_package(Qt6 6.4 REQUIRED COMPONENTS Core Gui Widgets)
    add_compile_definitions(PHYSARUM_VERSION="${PROJECT_VERSION}")
endif()

add_subdirectory(core)

if(PHYSARUM_BUILD_APPS)
    add_subdirectory(resources)
    add_subdirectory(ui)
    add_subdirectory(app)
endif()

if(PHYSARUM_BUILD_PYTHON)
    add_subdirectory(app/python)
endif()

if(PHYSARUM_BUILD_TESTS)
    enable_testing()
    add_subdirectory(tests)
endif()

if(PHYSARUM_INSTALL)
    add_subdirectory(resources/package)
endif()
