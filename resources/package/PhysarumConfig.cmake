# Gives the target Physarum::flow.
include(CMakeFindDependencyMacro)
find_dependency(Threads)
include(${CMAKE_CURRENT_LIST_DIR}/PhysarumTargets.cmake)
