add_executable(physarum WIN32 main.cpp)
target_link_libraries(physarum PRIVATE physarum_window)
