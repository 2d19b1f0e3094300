if(NOT PHYSARUM_BUILD_PYTHON)
    return()
endif()

add_custom_target(python_tests DEPENDS physarum_python)
add_test(NAME python_test COMMAND Python::Interpreter -B -m pytest -q -p no:cacheprovider
                                  ${CMAKE_CURRENT_SOURCE_DIR})
set_tests_properties(python_test PROPERTIES LABELS python TIMEOUT 600
                     ENVIRONMENT PYTHONPATH=${PROJECT_BINARY_DIR}/python)
