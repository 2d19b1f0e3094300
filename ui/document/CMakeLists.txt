physarum_library(physarum_document physarum_io physarum_runner Qt6::Gui)
set_target_properties(physarum_document PROPERTIES AUTOMOC ON)
