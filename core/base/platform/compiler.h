#pragma once

// GCC and Clang have extensions that make the inner loops fast. Other compilers get standard C++,
// and so do those two under PHYSARUM_STANDARD_CPP, so that it can be tested with them.
#if (defined(__GNUC__) || defined(__clang__)) && !defined(PHYSARUM_STANDARD_CPP)
#define PHYSARUM_GNU_EXTENSIONS
#endif

#ifdef PHYSARUM_GNU_EXTENSIONS
/// Kernels are inlined into one entry point for each instruction set, and take on its target.
#define PHYSARUM_KERNEL [[gnu::always_inline]] inline
#define PHYSARUM_UNROLL _Pragma("GCC unroll 24")
#define PHYSARUM_PREFETCH(address) __builtin_prefetch(address)
#else
#define PHYSARUM_KERNEL inline
#define PHYSARUM_UNROLL
#define PHYSARUM_PREFETCH(address) static_cast<void>(address)
#endif
