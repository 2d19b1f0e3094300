physarum_tests(physarum_ui_import physarum_gis GDAL::GDAL)
