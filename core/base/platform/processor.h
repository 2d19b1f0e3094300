#pragma once

#include "base/platform/compiler.h"

#if defined(__x86_64__) || defined(_M_X64)
#define PHYSARUM_X86_64
#include <xmmintrin.h>
#endif

// On Windows, GCC does not align the stack for wide vectors, and Clang may lack the library that
// asks the processor about them.
#if defined(PHYSARUM_X86_64) && defined(PHYSARUM_GNU_EXTENSIONS) && !defined(_WIN32)
#define PHYSARUM_WIDE_VECTORS
#endif

namespace physarum {

// withAvx2 and withAvx512 run a loop, with all that it calls, as compiled for those vectors.
#ifdef PHYSARUM_WIDE_VECTORS
inline constexpr bool mayHaveWideVectors = true;

inline bool hasAvx2() {
    return __builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma");
}

inline bool hasAvx512() {
    return __builtin_cpu_supports("avx512f");
}

template <class Loop>
[[gnu::target("avx2,fma"), gnu::flatten]] auto withAvx2(const Loop& loop) {
    return loop();
}

template <class Loop>
[[gnu::target("avx512f,avx2,fma"), gnu::flatten]] auto withAvx512(const Loop& loop) {
    return loop();
}
#else
inline constexpr bool mayHaveWideVectors = false;

constexpr bool hasAvx2() {
    return false;
}

constexpr bool hasAvx512() {
    return false;
}

template <class Loop>
auto withAvx2(const Loop& loop) {
    return loop();
}

template <class Loop>
auto withAvx512(const Loop& loop) {
    return loop();
}
#endif

/// While this lives, the thread takes subnormal numbers for zero, on processors that are slow
/// with them.
class SubnormalsAsZero {
#ifdef PHYSARUM_X86_64
public:
    SubnormalsAsZero() {
        _mm_setcsr(saved_ | 0x8040U);
    }
    ~SubnormalsAsZero() {
        _mm_setcsr(saved_);
    }

private:
    unsigned saved_ = _mm_getcsr();
#endif
};

} // namespace physarum
