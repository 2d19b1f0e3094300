find_package(GEOS 3.10 REQUIRED CONFIG)

physarum_library(physarum_scene physarum_flow)
target_include_directories(physarum_scene PUBLIC ${PROJECT_SOURCE_DIR}/core)
target_link_libraries(physarum_scene PRIVATE GEOS::geos_c)
