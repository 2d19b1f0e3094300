physarum_tests(physarum_yardstick)
if(PHYSARUM_BUILD_APPS)
    add_subdirectory(scenes)
endif()
