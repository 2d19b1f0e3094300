#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace physarum {

/// Hold one around any use of GDAL. The first limits GDAL to a fixed list of drivers and cuts it
/// off from the network. While one lives, what GDAL says on this thread is kept and not printed.
class GdalScope {
public:
    GdalScope();
    ~GdalScope();
    GdalScope(const GdalScope&) = delete;
    GdalScope& operator=(const GdalScope&) = delete;

    /// Throws an Error that reads "`what`: GDAL's first error".
    [[noreturn]] void fail(std::string_view what) const;
    /// The same, but only if GDAL has reported an error.
    void check(std::string_view what) const;

    /// Throws std::bad_alloc if GDAL has run out of memory. The two above do so first.
    void checkMemory() const;

    /// The first few distinct ones of each.
    const std::vector<std::string>& errors() const { return errors_; }
    const std::vector<std::string>& warnings() const { return warnings_; }

private:
    std::vector<std::string> errors_;
    std::vector<std::string> warnings_;
    bool starved_ = false;
};

} // namespace physarum
