add_library(physarum_qt_test INTERFACE)
target_include_directories(physarum_qt_test INTERFACE ${CMAKE_CURRENT_SOURCE_DIR})

# Writes a main function that calls every slot of a test, where moc would write its own file.
function(physarum_list_slots name source)
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${source})
    file(READ ${source} text)
    string(REGEX REPLACE ".*\nprivate slots:" "" text "${text}")
    string(REGEX MATCHALL "\n    void [A-Za-z0-9_]+\\(\\)" slots "${text}")
    list(TRANSFORM slots REPLACE "\n    void (.*)\\(\\)" "{\"\\1\", &TestSuite::\\1}")
    list(JOIN slots ",\n" slots)
    file(CONFIGURE OUTPUT ${name}.moc @ONLY
         CONTENT "int main() { return QTest::run<TestSuite>({@slots@}); }\n")
    target_include_directories(${name} PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
endfunction()

physarum_tests(physarum_yardstick)
set_tests_properties(failing_test PROPERTIES PASS_REGULAR_EXPRESSION
                     "FAIL verifies.*FAIL compares.*FAIL expectsAnError")
