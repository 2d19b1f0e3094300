physarum_tests(physarum_results physarum_analysis physarum_gis GDAL::GDAL)
