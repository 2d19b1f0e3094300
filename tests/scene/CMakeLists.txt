find_package(GEOS REQUIRED CONFIG)

physarum_tests(physarum_scene GEOS::geos_c)
