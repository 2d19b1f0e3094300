find_package(GEOS 3.10 REQUIRED CONFIG)

physarum_library(physarum_analysis physarum_scene)
target_link_libraries(physarum_analysis PRIVATE GEOS::geos_c)
