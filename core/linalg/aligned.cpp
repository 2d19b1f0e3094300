#include "linalg/aligned.h"

#include "base/platform/operating_system.h"

namespace physarum::linalg {

AlignedArray::AlignedArray(std::size_t size) : size_(size) {
    constexpr std::size_t cacheLine = 64;
    constexpr std::size_t hugePage = std::size_t{2} << 20U;
    const std::size_t alignment = size * sizeof(double) >= hugePage / 2 ? hugePage : cacheLine;
    const std::size_t bytes = (size * sizeof(double) / alignment + 1) * alignment;
    const Release release{std::align_val_t{alignment}};
    values_ = {static_cast<double*>(::operator new(bytes, release.alignment)), release};
    if (alignment == hugePage)
        askForHugePages(values_.get(), bytes);
}

} // namespace physarum::linalg
