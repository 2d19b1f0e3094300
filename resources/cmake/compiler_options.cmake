# All that depends on the compiler. Sets solver_options and raster_options for the inner loops, and
# test_options.

if(MSVC)
    # Sizes and indices convert freely, and the pragmas for vector loops are only hints.
    add_compile_options(/W3 /wd4068 /wd4244 /wd4267 /permissive- /utf-8 /bigobj)
    add_compile_definitions(NOMINMAX _CRT_SECURE_NO_WARNINGS)
    if(PHYSARUM_WARNINGS_AS_ERRORS)
        add_compile_options(/WX)
    endif()
    set(solver_options "")
    set(raster_options "")
    set(test_options "")
    return()
endif()

# Designated initialisers leave fields to their defaults on purpose.
add_compile_options(-Wall -Wextra -Wpedantic -Wshadow -Wnon-virtual-dtor -Woverloaded-virtual
                    -Wfloat-conversion -Wimplicit-fallthrough -Wno-missing-field-initializers)
# Clang reports these only in a main file, which most files are not for scripts/lint.
add_compile_options($<$<CXX_COMPILER_ID:GNU>:-Wunused-const-variable=1>)
if(PHYSARUM_WARNINGS_AS_ERRORS)
    add_compile_options(-Werror)
endif()

# A scene must give the same mesh everywhere, so only the solver may fuse a product with a sum.
# Plain x86-64 cannot.
if(NOT CMAKE_SYSTEM_PROCESSOR MATCHES "^(x86_64|AMD64)$" OR CMAKE_CXX_FLAGS MATCHES "-march|-mfma")
    add_compile_options(-ffp-contract=off)
endif()

# These let loops inline and vectorize, and keep infinities and NaN meaningful.
set(solver_options -ffp-contract=fast -fno-math-errno -fno-trapping-math)
if(CMAKE_EXECUTABLE_FORMAT STREQUAL ELF)
    list(APPEND solver_options -fno-semantic-interposition)
endif()
list(APPEND solver_options -fopenmp-simd $<$<CONFIG:Release>:-O3>)
if(CMAKE_CXX_COMPILER_ID MATCHES Clang)
    # A loop that stays scalar is no fault.
    list(APPEND solver_options -Wno-pass-failed)
endif()
set(raster_options -O3 -fno-math-errno -fno-trapping-math)
# Optimising test bodies takes longer than it saves.
set(test_options -O0)
