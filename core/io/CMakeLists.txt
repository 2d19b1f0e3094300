physarum_library(physarum_io physarum_scene Qt6::Core)
add_subdirectory(gis)
add_subdirectory(import)
