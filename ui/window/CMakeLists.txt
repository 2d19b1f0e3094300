physarum_library(physarum_window physarum_desk physarum_dialogs
                 physarum_results physarum_ui_import)
set_target_properties(physarum_window PROPERTIES AUTOMOC ON)
