add_executable(physarum main.cpp)
target_link_libraries(physarum PRIVATE physarum_window)
