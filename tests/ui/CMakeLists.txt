add_library(physarum_test_studio STATIC studio.cpp studio.h)
target_include_directories(physarum_test_studio PUBLIC ${PROJECT_SOURCE_DIR}/tests)
target_compile_options(physarum_test_studio PRIVATE ${test_options})
target_link_libraries(physarum_test_studio PUBLIC physarum_window Qt6::Test)

physarum_tests(physarum_test_studio)
