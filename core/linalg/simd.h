#pragma once

// Kernels are inlined into one entry point for each instruction set, and take on its target.
#define PHYSARUM_KERNEL [[gnu::always_inline]] inline
#define PHYSARUM_UNROLL _Pragma("GCC unroll 24")

namespace physarum::linalg {

/// A vector width, with the block shapes that fill its registers.
struct Portable {
    using Vector [[gnu::vector_size(16), gnu::may_alias]] = double;
    static constexpr int lanes = 2;
    static constexpr int productTiles = 1;
    static constexpr int productColumns = 2;
    static constexpr int solveVectors = 2;
};

struct Avx2 {
    using Vector [[gnu::vector_size(32), gnu::may_alias]] = double;
    static constexpr int lanes = 4;
    static constexpr int productTiles = 1;
    static constexpr int productColumns = 4;
    static constexpr int solveVectors = 3;
};

struct Avx512 {
    using Vector [[gnu::vector_size(64), gnu::may_alias]] = double;
    static constexpr int lanes = 8;
    static constexpr int productTiles = 2;
    static constexpr int productColumns = 8;
    static constexpr int solveVectors = 5;
};

/// `at` is aligned to the vector's size.
template <class Isa>
PHYSARUM_KERNEL typename Isa::Vector* vectors(double* at) {
    return reinterpret_cast<typename Isa::Vector*>(at);
}

template <class Isa>
PHYSARUM_KERNEL double sumOfLanes(const typename Isa::Vector& v) {
    if constexpr (Isa::lanes == 8) {
        const Avx2::Vector half =
            __builtin_shufflevector(v, v, 0, 1, 2, 3) + __builtin_shufflevector(v, v, 4, 5, 6, 7);
        return sumOfLanes<Avx2>(half);
    } else if constexpr (Isa::lanes == 4) {
        const Portable::Vector half =
            __builtin_shufflevector(v, v, 0, 1) + __builtin_shufflevector(v, v, 2, 3);
        return sumOfLanes<Portable>(half);
    } else {
        return v[0] + v[1];
    }
}

} // namespace physarum::linalg
