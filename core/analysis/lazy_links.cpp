#include "analysis/lazy_links.h"

#include "analysis/reduction.h"
#include "analysis/straightening.h"

namespace physarum {

std::shared_ptr<const LinkNetwork> LazyLinks::get(const Style& style,
                                                  const std::stop_token& stop) const {
    const std::lock_guard working(working_);
    if (auto known = peek(style))
        return known;
    auto links = std::make_shared<const LinkNetwork>(
        inView(style.view, *network_, reduce(*network_, *state_, style.cutoff, stop)));
    const std::lock_guard lock(resultMutex_);
    key_ = keyOf(style);
    return links_ = std::move(links);
}

std::shared_ptr<const LinkNetwork> LazyLinks::peek(const Style& style) const {
    const std::lock_guard lock(resultMutex_);
    return key_ == keyOf(style) ? links_ : nullptr;
}

} // namespace physarum
