add_executable(physarum-window-bench EXCLUDE_FROM_ALL main.cpp)
target_link_libraries(physarum-window-bench PRIVATE physarum_test_studio)
target_compile_definitions(physarum-window-bench PRIVATE
                           PHYSARUM_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
