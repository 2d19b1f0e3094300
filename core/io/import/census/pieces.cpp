#include "io/import/census/pieces.h"

#include <cpl_vsi.h>

#include <utility>

namespace physarum::importing {

Pieces::Pieces(const std::string& path, const Journal& journal) : journal_(journal) {
    if (VSIStatBufL status{}; VSIStatL(path.c_str(), &status) == 0)
        step_ = std::min<std::size_t>(step_, status.st_size);
    if (VSILFILE* file = VSIFOpenL(path.c_str(), "rb"))
        file_.reset(file, VSIFCloseL);
    readMore();
    const QByteArrayView first(buffer_.data(), std::ssize(buffer_));
    if (const auto encoding = QStringConverter::encodingForData(first);
        encoding && encoding != QStringConverter::Utf8)
        buffer_ = QString(wide_.emplace(*encoding)(first)).toStdString();
}

bool Pieces::readMore() {
    journal_.checkStop();
    const std::size_t old = buffer_.size();
    buffer_.resize(old + step_);
    const std::size_t read =
        file_ ? VSIFReadL(&buffer_[old], 1, step_, static_cast<VSILFILE*>(file_.get())) : 0;
    buffer_.resize(old + read);
    if (wide_) {
        const QString text = (*wide_)(QByteArrayView(&buffer_[old], static_cast<qsizetype>(read)));
        buffer_.replace(old, read, text.toStdString());
    }
    return read > 0;
}

std::string_view Pieces::next(std::string_view mark) {
    constexpr std::size_t longest = 1 << 27;
    buffer_.erase(0, std::exchange(given_, 0));
    while (given_ == 0 && buffer_.size() < longest) {
        const std::size_t old = buffer_.size();
        if (!readMore())
            given_ = buffer_.size();
        else if (const auto at = std::string_view(buffer_).substr(old).rfind(mark);
                 at != buffer_.npos)
            given_ = old + at;
        if (buffer_.empty())
            break;
    }
    return std::string_view(buffer_).substr(0, given_);
}

} // namespace physarum::importing
