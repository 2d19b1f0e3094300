#include "linalg/kernels.h"

#include "linalg/factor_kernel.h"
#include "linalg/solve_kernel.h"
#include "linalg/vectorized.h"

namespace physarum::linalg {
namespace {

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
                                         const char* reached, Block block, DropSums drops) {
        for (auto s = task.supernodes.rbegin(); s != task.supernodes.rend(); ++s) {
            FrontSweeper<Isa>(factor, *s, block).backward(reached[*s] != 0);
            if (drops.sums)
                sumDropsAt(*factor.analysis, *s, block, drops);
        }
    }

    PHYSARUM_KERNEL static void sumDrops(const FactorView& factor, const Analysis::Task& task,
                                         Block block, DropSums drops) {
        for (const int supernode : task.supernodes)
            sumDropsAt(*factor.analysis, supernode, block, drops);
    }

    PHYSARUM_KERNEL static void sumDropsAt(const Analysis& analysis, int supernode, Block block,
                                           DropSums drops) {
        const int count = block.width / Isa::lanes;
        const int end = analysis.placementStarts[supernode + 1];
        for (int i = analysis.placementStarts[supernode]; i < end; ++i) {
            const int edge = analysis.placements[i].edge;
            const auto* from = vectors<Isa>(block.row(drops.edges[edge].from));
            const auto* to = vectors<Isa>(block.row(drops.edges[edge].to));
            typename Isa::Vector squares = {};
            for (int v = 0; v < count; ++v)
                squares += (from[v] - to[v]) * (from[v] - to[v]);
            drops.sums[edge] = sumOfLanes<Isa>(squares) + (drops.accumulate ? drops.sums[edge] : 0);
        }
    }
};

template <class Isa, auto Loop, class... Arguments>
void entry(Arguments... arguments) {
    // Fill that passes through many dead edges underflows.
    [[maybe_unused]] const SubnormalsAsZero guard;
    const auto loop = [&] { Loop(arguments...); };
    if constexpr (std::is_same_v<Isa, Portable>)
        loop();
    else if constexpr (std::is_same_v<Isa, Avx2>)
        withAvx2(loop);
    else
        withAvx512(loop);
}

template <class Isa>
Kernels kernelsFor(const char* name) {
    return {name, entry<Isa, Loops<Isa>::factorize>, entry<Isa, Loops<Isa>::forward>,
            entry<Isa, Loops<Isa>::backward>, entry<Isa, Loops<Isa>::sumDrops>};
}

} // namespace

const std::vector<Kernels>& supportedKernels() {
    static const std::vector<Kernels> supported = [] {
        std::vector<Kernels> kernels;
        if constexpr (mayHaveWideVectors) {
            if (hasAvx512())
                kernels.push_back(kernelsFor<Avx512>("AVX-512"));
            if (hasAvx2())
                kernels.push_back(kernelsFor<Avx2>("AVX2"));
        }
        kernels.push_back(kernelsFor<Portable>("portable"));
        return kernels;
    }();
    return supported;
}

} // namespace physarum::linalg
