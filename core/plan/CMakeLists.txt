physarum_library(physarum_plan physarum_analysis)
file(GLOB parts CONFIGURE_DEPENDS space/*.cpp space/*.h search/*.cpp search/*.h)
target_sources(physarum_plan PRIVATE ${parts})
