physarum_library(physarum_render physarum_analysis physarum_io Qt6::Gui)
target_include_directories(physarum_render PUBLIC ${PROJECT_SOURCE_DIR}/ui)
set_source_files_properties(ground_pictures.cpp strand_raster.cpp PROPERTIES COMPILE_OPTIONS "${raster_options}")
