file(GLOB sources CONFIGURE_DEPENDS cli/*.cpp cli/*.h)
add_executable(physarum-cli ${sources})
target_include_directories(physarum-cli PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(physarum-cli PRIVATE physarum_analysis physarum_import physarum_render physarum_results)

add_subdirectory(physarum)
