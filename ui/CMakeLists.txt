add_subdirectory(render)
add_subdirectory(runner)
add_subdirectory(document)
add_subdirectory(canvas)
