#pragma once

#include "io/import/journal.h"

#include <QStringDecoder>

#include <memory>
#include <optional>

namespace physarum::importing {

/// A text file, perhaps inside an archive, a megabyte or so at a time. UTF-16 comes as UTF-8.
class Pieces {
public:
    /// `path` is one that GDAL can open. A file that it cannot has no pieces.
    Pieces(const std::string& path, const Journal& journal);

    /// The first megabyte. It lasts until next() is called.
    std::string_view start() const { return buffer_; }
    /// Ends just before a `mark`. Empty at the end, and where marks lie too far apart.
    std::string_view next(std::string_view mark);

private:
    bool readMore();

    const Journal& journal_;
    std::shared_ptr<void> file_;
    std::optional<QStringDecoder> wide_;
    std::string buffer_;
    std::size_t step_ = 1 << 20;
    std::size_t given_ = 0;
};

} // namespace physarum::importing
