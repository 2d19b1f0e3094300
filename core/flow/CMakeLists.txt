# The solver is the one library that is installed, so it holds what lies below it too.
file(GLOB sources CONFIGURE_DEPENDS *.cpp *.h ../base/*.cpp ../base/*.h ../linalg/*.cpp ../linalg/*.h)
add_library(physarum_flow STATIC ${sources})
add_library(Physarum::flow ALIAS physarum_flow)
set_target_properties(physarum_flow PROPERTIES EXPORT_NAME flow POSITION_INDEPENDENT_CODE ON)
target_compile_features(physarum_flow PUBLIC cxx_std_20)
# These let loops over edges inline and vectorize, and keep infinities and NaN meaningful.
target_compile_options(physarum_flow PRIVATE -ffp-contract=fast -fno-math-errno -fno-trapping-math
                       -fno-semantic-interposition -fopenmp-simd $<$<CONFIG:Release>:-O3>)
target_include_directories(physarum_flow
    PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
           $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/core/base/include>
           $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>
    PRIVATE ${PROJECT_SOURCE_DIR}/core)
target_include_directories(physarum_flow SYSTEM PRIVATE ${EIGEN3_INCLUDE_DIRS})
target_link_libraries(physarum_flow PUBLIC Threads::Threads)
