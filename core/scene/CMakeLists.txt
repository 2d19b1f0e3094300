physarum_find(GEOS 3.10)

physarum_library(physarum_scene physarum_flow)
target_include_directories(physarum_scene PUBLIC ${PROJECT_SOURCE_DIR}/core)
target_link_libraries(physarum_scene PRIVATE GEOS::geos_c)
