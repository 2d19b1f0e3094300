# Finds a package of this version or any later one. Asked for a version, GDAL would accept only
# the same minor one, and Eigen only the same major one.
function(physarum_find name oldest)
    find_package(${name} REQUIRED CONFIG GLOBAL)
    if(${name}_VERSION VERSION_LESS oldest)
        message(FATAL_ERROR "Physarum needs ${name} ${oldest} or later, but ${${name}_DIR} has "
                            "${${name}_VERSION}. docs/building.md says how to get a newer one.")
    endif()
endfunction()

# Under CMAKE_UNITY_BUILD, compiles each folder of a target as one unit, since most of the time goes
# into headers. Call it when the target has all its sources.
function(physarum_unite_folders name)
    set_target_properties(${name} PROPERTIES UNITY_BUILD_MODE GROUP)
    if(CMAKE_UNITY_BUILD)
        # GCC takes the sources of a unit for headers, whose classes should not hold local types.
        target_compile_options(${name} PRIVATE $<$<CXX_COMPILER_ID:GNU>:-Wno-subobject-linkage>)
    endif()
    get_target_property(sources ${name} SOURCES)
    foreach(source IN LISTS sources)
        cmake_path(ABSOLUTE_PATH source)
        cmake_path(GET source PARENT_PATH folder)
        cmake_path(GET folder FILENAME folder)
        set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${folder})
    endforeach()
    cmake_path(GET CMAKE_CURRENT_SOURCE_DIR FILENAME folder)
    set_source_files_properties(${CMAKE_CURRENT_BINARY_DIR}/${name}_autogen/mocs_compilation.cpp
                                PROPERTIES UNITY_GROUP ${folder})
endfunction()

# A static library of the sources in the current folder, linked publicly to the other arguments.
function(physarum_library name)
    file(GLOB sources CONFIGURE_DEPENDS *.cpp *.h)
    add_library(${name} STATIC ${sources})
    target_link_libraries(${name} PUBLIC ${ARGN})
    cmake_language(EVAL CODE "cmake_language(DEFER CALL physarum_unite_folders ${name})")
endfunction()
