find_package(Python 3.10 REQUIRED COMPONENTS Interpreter Development.Module GLOBAL)
physarum_find(pybind11 2.10)

# The whole package is put together in python/ of the build folder, ready for PYTHONPATH.
set(package ${PROJECT_BINARY_DIR}/python/physarum)
file(GLOB sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR}/physarum
     physarum/*.py physarum/*.pyi physarum/py.typed)
foreach(source IN LISTS sources)
    configure_file(physarum/${source} ${package}/${source} COPYONLY)
endforeach()

Python_add_library(physarum_python MODULE WITH_SOABI bindings.cpp)
# The generator expression keeps Visual Studio from adding a folder for the configuration.
set_target_properties(physarum_python PROPERTIES OUTPUT_NAME _core CXX_VISIBILITY_PRESET hidden
                      LIBRARY_OUTPUT_DIRECTORY $<1:${package}> UNITY_BUILD OFF)
target_compile_definitions(physarum_python PRIVATE PHYSARUM_VERSION="${PROJECT_VERSION}")
target_link_libraries(physarum_python PRIVATE physarum_flow pybind11::headers)

# For setup.py.
install(TARGETS physarum_python DESTINATION . COMPONENT python EXCLUDE_FROM_ALL)
