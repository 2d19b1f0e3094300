#include "linalg/aligned.h"

#include <new>

#ifdef __linux__
#include <sys/mman.h>
#endif

namespace physarum::linalg {

AlignedArray::AlignedArray(std::size_t size) : size_(size) {
    constexpr std::size_t cacheLine = 64;
    constexpr std::size_t hugePage = std::size_t{2} << 20U;
    const std::size_t alignment = size * sizeof(double) >= hugePage / 2 ? hugePage : cacheLine;
    const std::size_t bytes = (size * sizeof(double) / alignment + 1) * alignment;
    values_.reset(static_cast<double*>(std::aligned_alloc(alignment, bytes)));
    if (!values_)
        throw std::bad_alloc();
#ifdef MADV_HUGEPAGE
    if (alignment == hugePage)
        madvise(values_.get(), bytes, MADV_HUGEPAGE);
#endif
}

} // namespace physarum::linalg
