find_package(GEOS 3.10 REQUIRED CONFIG)

physarum_library(physarum_import physarum_io physarum_plan)
file(GLOB parts CONFIGURE_DEPENDS formats/*.cpp formats/*.h)
target_sources(physarum_import PRIVATE ${parts})
target_link_libraries(physarum_import PRIVATE physarum_gis GDAL::GDAL GEOS::geos_c)
