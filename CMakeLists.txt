cmake_minimum_required(VERSION 3.25)
project(Physarum VERSION 1.0.0 LANGUAGES CXX
        DESCRIPTION "Design transport networks the way a slime mould grows them")

option(PHYSARUM_BUILD_APPS "Build the window and the command line, not only the solver"
       ${PROJECT_IS_TOP_LEVEL})
option(PHYSARUM_BUILD_TESTS "Build the tests (needs the programs)" ${PROJECT_IS_TOP_LEVEL})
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

# Designated initialisers leave fields to their defaults on purpose.
add_compile_options(-Wall -Wextra -Wpedantic -Wshadow -Wnon-virtual-dtor -Woverloaded-virtual
                    -Wfloat-conversion -Wimplicit-fallthrough -Wno-missing-field-initializers)
# Clang reports these only in a main file, which most files are not for scripts/lint.
add_compile_options($<$<CXX_COMPILER_ID:GNU>:-Wunused-const-variable=1>)
if(PHYSARUM_WARNINGS_AS_ERRORS)
    add_compile_options(-Werror)
endif()

include(GNUInstallDirs)
find_package(Threads REQUIRED)
find_package(Eigen3 3.4 REQUIRED NO_MODULE)

# A static library of the sources in the current folder, linked publicly to the other arguments.
function(physarum_library name)
    file(GLOB sources CONFIGURE_DEPENDS *.cpp *.h)
    add_library(${name} STATIC ${sources})
    target_link_libraries(${name} PUBLIC ${ARGN})
endfunction()

if(PHYSARUM_BUILD_APPS)
    find_package(Qt6 6.4 REQUIRED COMPONENTS Core Gui Widgets)
    add_compile_definitions(PHYSARUM_VERSION="${PROJECT_VERSION}")
endif()

add_subdirectory(core)

if(PHYSARUM_BUILD_APPS)
    add_subdirectory(resources)
    add_subdirectory(ui)
    add_subdirectory(app)
    if(PHYSARUM_BUILD_TESTS)
        enable_testing()
        add_subdirectory(tests)
    endif()
endif()

if(PHYSARUM_INSTALL)
    add_subdirectory(resources/package)
endif()
