add_compile_definitions(PHYSARUM_CLI="$<TARGET_FILE:physarum-cli>")
physarum_tests(physarum_import physarum_gis GDAL::GDAL)
add_dependencies(import_tests physarum-cli)
add_subdirectory(dialog)
