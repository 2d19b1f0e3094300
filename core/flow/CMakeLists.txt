# The solver is the one library that is installed, so it holds what lies below it too.
file(GLOB sources CONFIGURE_DEPENDS *.cpp *.h ../base/*.cpp ../base/*.h ../base/platform/*
     ../linalg/*.cpp ../linalg/*.h)
add_library(physarum_flow STATIC ${sources})
add_library(Physarum::flow ALIAS physarum_flow)
set_target_properties(physarum_flow PROPERTIES EXPORT_NAME flow POSITION_INDEPENDENT_CODE ON
                      UNITY_BUILD OFF)
target_compile_features(physarum_flow PUBLIC cxx_std_20)
target_compile_options(physarum_flow PRIVATE ${solver_options})
target_include_directories(physarum_flow
    PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
           $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/core/base/include>
           $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>
    PRIVATE ${PROJECT_SOURCE_DIR}/core)
# Linking Eigen instead would make every user of the installed library find it too.
target_include_directories(physarum_flow SYSTEM PRIVATE
                           $<TARGET_PROPERTY:Eigen3::Eigen,INTERFACE_INCLUDE_DIRECTORIES>)
target_link_libraries(physarum_flow PUBLIC Threads::Threads)
