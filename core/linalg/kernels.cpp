#include "linalg/kernels.h"

#include "linalg/factor_kernel.h"
#include "linalg/solve_kernel.h"

#ifdef __x86_64__
#include <xmmintrin.h>
#endif

namespace physarum::linalg {
namespace {

/// Fill that passes through many dead edges underflows, and subnormal numbers are slow.
class SubnormalsAsZero {
#ifdef __x86_64__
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

template <class Isa>
struct Loops {
    PHYSARUM_KERNEL static void factorize(const FactorView& factor, const Analysis::Task& task,
                                          const double* edgeWeights, double* workspace) {
        for (const int supernode : task.supernodes)
            FrontEliminator<Isa>(factor, supernode, workspace, workspace + task.scratch)
                .run(edgeWeights);
    }

    PHYSARUM_KERNEL static void forward(const FactorView& factor, std::span<const int> supernodes,
                                        Block block, int column) {
        for (const int supernode : supernodes)
            for (int lane = 0; lane < tile; lane += Isa::lanes)
                FrontSweeper<Isa>(factor, supernode, block).forward(column + lane);
    }

    PHYSARUM_KERNEL static void backward(const FactorView& factor, const Analysis::Task& task,
                                         const char* reached, Block block) {
        for (auto s = task.supernodes.rbegin(); s != task.supernodes.rend(); ++s)
            FrontSweeper<Isa>(factor, *s, block).backward(reached[*s] != 0);
    }

    PHYSARUM_KERNEL static void addSquaredDrops(Block block, std::span<const RankPair> pairs,
                                                double* sums) {
        const int count = block.width / Isa::lanes;
        for (const RankPair& pair : pairs) {
            const auto* from = vectors<Isa>(block.row(pair.from));
            const auto* to = vectors<Isa>(block.row(pair.to));
            typename Isa::Vector squares = {};
            for (int v = 0; v < count; ++v)
                squares += (from[v] - to[v]) * (from[v] - to[v]);
            *sums++ += sumOfLanes<Isa>(squares);
        }
    }
};

template <auto Loop, class... Arguments>
void onAnyProcessor(Arguments... arguments) {
    [[maybe_unused]] const SubnormalsAsZero guard;
    Loop(arguments...);
}

#ifdef __x86_64__
template <auto Loop, class... Arguments>
[[gnu::target("avx2,fma")]] void onAvx2(Arguments... arguments) {
    const SubnormalsAsZero guard;
    Loop(arguments...);
}

template <auto Loop, class... Arguments>
[[gnu::target("avx512f,avx2,fma")]] void onAvx512(Arguments... arguments) {
    const SubnormalsAsZero guard;
    Loop(arguments...);
}
#endif

#define PHYSARUM_KERNELS(Isa, entry)                                                               \
    Kernels {                                                                                      \
#Isa, entry < Loops < Isa> ::factorize>, entry < Loops < Isa> ::forward>,                  \
            entry < Loops < Isa> ::backward>, entry < Loops < Isa> ::addSquaredDrops>              \
    }

} // namespace

const std::vector<Kernels>& supportedKernels() {
    static const std::vector<Kernels> supported = [] {
        std::vector<Kernels> kernels;
#ifdef __x86_64__
        if (__builtin_cpu_supports("avx512f"))
            kernels.push_back(PHYSARUM_KERNELS(Avx512, onAvx512));
        if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma"))
            kernels.push_back(PHYSARUM_KERNELS(Avx2, onAvx2));
#endif
        kernels.push_back(PHYSARUM_KERNELS(Portable, onAnyProcessor));
        return kernels;
    }();
    return supported;
}

} // namespace physarum::linalg
