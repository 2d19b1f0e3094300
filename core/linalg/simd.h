#pragma once

#include "base/platform/lanes.h"

namespace physarum::linalg {

/// A vector width, with the block shapes that fill its registers.
struct Portable {
    PHYSARUM_LANES(Vector, double, 2);
    static constexpr int lanes = 2;
    static constexpr int productTiles = 1;
    static constexpr int productColumns = 2;
    static constexpr int solveVectors = 2;
};

struct Avx2 {
    PHYSARUM_LANES(Vector, double, 4);
    static constexpr int lanes = 4;
    static constexpr int productTiles = 1;
    static constexpr int productColumns = 4;
    static constexpr int solveVectors = 3;
};

struct Avx512 {
    PHYSARUM_LANES(Vector, double, 8);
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
            Avx2::Vector{v[0], v[1], v[2], v[3]} + Avx2::Vector{v[4], v[5], v[6], v[7]};
        return sumOfLanes<Avx2>(half);
    } else if constexpr (Isa::lanes == 4) {
        const Portable::Vector half = Portable::Vector{v[0], v[1]} + Portable::Vector{v[2], v[3]};
        return sumOfLanes<Portable>(half);
    } else {
        return v[0] + v[1];
    }
}

} // namespace physarum::linalg
