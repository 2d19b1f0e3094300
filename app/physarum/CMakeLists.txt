add_executable(physarum main.cpp)
target_link_libraries(physarum PRIVATE physarum_window)
target_include_directories(physarum PRIVATE ${PROJECT_SOURCE_DIR}/app)
