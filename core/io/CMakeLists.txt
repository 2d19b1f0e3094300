physarum_library(physarum_io physarum_scene Qt6::Core)

# The examples are compiled in, in the order in which they are shown.
set(entries "")
foreach(name tokyo tokyo-25 tokyo-fine ring bow-tie maze river hills)
    set(path ${PROJECT_SOURCE_DIR}/resources/examples/${name}.physarum)
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${path})
    file(READ ${path} text)
    # MSVC takes at most 16 KB in one piece of a literal.
    string(REPLACE "\n" "\n)scene\" R\"scene(" text "${text}")
    string(APPEND entries "{\"${name}\", R\"scene(${text})scene\"},\n")
endforeach()
file(CONFIGURE OUTPUT bundled_examples.inc CONTENT "@entries@" @ONLY)
target_include_directories(physarum_io PRIVATE ${CMAKE_CURRENT_BINARY_DIR})

add_subdirectory(gis)
add_subdirectory(import)
add_subdirectory(results)
