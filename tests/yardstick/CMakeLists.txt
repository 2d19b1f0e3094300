# Problems and plain methods to hold the solver against, built with the solver's own options.
physarum_library(physarum_yardstick physarum_flow)
target_include_directories(physarum_yardstick
                           PUBLIC ${PROJECT_SOURCE_DIR}/core ${PROJECT_SOURCE_DIR}/tests)
target_link_libraries(physarum_yardstick PRIVATE Eigen3::Eigen)
set_source_files_properties(plain_method.cpp PROPERTIES COMPILE_OPTIONS
                            "$<TARGET_PROPERTY:physarum_flow,COMPILE_OPTIONS>")
