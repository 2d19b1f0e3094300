physarum_find(GDAL 3.6)

physarum_library(physarum_gis physarum_flow)
target_include_directories(physarum_gis PUBLIC ${PROJECT_SOURCE_DIR}/core)
target_link_libraries(physarum_gis PRIVATE GDAL::GDAL)
