physarum_tests(physarum_scene GEOS::geos_c)
