# What `cmake --install` and CPack take. Only the solver's public headers are installed, since
# whatever is installed must keep working.
include(CMakePackageConfigHelpers)

set(config_dir ${CMAKE_INSTALL_LIBDIR}/cmake/Physarum)
install(TARGETS physarum_flow EXPORT PhysarumTargets)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/core/base/include/physarum
                  ${PROJECT_SOURCE_DIR}/core/flow/include/physarum TYPE INCLUDE)
install(EXPORT PhysarumTargets NAMESPACE Physarum:: DESTINATION ${config_dir})
write_basic_package_version_file(PhysarumConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES PhysarumConfig.cmake ${CMAKE_CURRENT_BINARY_DIR}/PhysarumConfigVersion.cmake
        DESTINATION ${config_dir})

set(doc_dir ${CMAKE_INSTALL_DATADIR}/doc/physarum)
install(FILES ${PROJECT_SOURCE_DIR}/LICENSE DESTINATION ${doc_dir} RENAME copyright)

if(NOT PHYSARUM_BUILD_APPS)
    return()
endif()

install(TARGETS physarum physarum-cli)
if(WIN32)
    return()
endif()

set(desktop ${PROJECT_SOURCE_DIR}/resources/desktop)
set(pages ${CMAKE_CURRENT_BINARY_DIR}/physarum.1.gz ${CMAKE_CURRENT_BINARY_DIR}/physarum-cli.1.gz)
add_custom_command(
    OUTPUT ${pages}
    COMMAND ${CMAKE_COMMAND} -DPROGRAM=$<TARGET_FILE:physarum-cli> -DVERSION=${PROJECT_VERSION}
            -DDOCS=${doc_dir} -P ${CMAKE_CURRENT_SOURCE_DIR}/manual_pages.cmake
    DEPENDS physarum-cli manual_pages.cmake ${desktop}/physarum.1.in ${desktop}/physarum-cli.1.in
    VERBATIM)
add_custom_target(manual_pages ALL DEPENDS ${pages})

install(FILES ${pages} DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES ${desktop}/physarum.desktop DESTINATION ${CMAKE_INSTALL_DATADIR}/applications)
install(FILES ${desktop}/physarum.xml DESTINATION ${CMAKE_INSTALL_DATADIR}/mime/packages)
install(FILES ${desktop}/physarum.svg
        DESTINATION ${CMAKE_INSTALL_DATADIR}/icons/hicolor/scalable/apps)
install(FILES ${PROJECT_SOURCE_DIR}/README.md DESTINATION ${doc_dir})
install(DIRECTORY ${PROJECT_SOURCE_DIR}/docs DESTINATION ${doc_dir})

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_NAME physarum)
set(CPACK_PACKAGE_CONTACT "The Physarum developers")
set(CPACK_PACKAGE_DESCRIPTION
    "A desktop studio, a command line and a C++ library for the Physarum
multi-commodity flow dynamics. Draw or import a region and its towns, watch a
network grow between them, measure it, and export it as a picture or GIS data.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# What is loaded or run without being linked.
set(CPACK_DEBIAN_PACKAGE_DEPENDS "qt6-qpa-plugins, fonts-inter, fonts-dejavu-core")
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "fonts-noto-cjk, ffmpeg")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "qt6-wayland")
include(CPack)
