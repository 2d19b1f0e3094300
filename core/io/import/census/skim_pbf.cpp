#include "io/import/census/skim.h"
#include "io/import/formats/text.h"
#include "scene/limits.h"

#include <QFile>
#include <QtEndian>

#include <cpl_conv.h>

// The numbers of fields are those of OpenStreetMap's fileformat.proto and osmformat.proto.

namespace physarum::importing {
namespace {

std::uint64_t takeVarint(std::string_view& bytes) {
    std::uint64_t value = 0;
    for (int shift = 0; !bytes.empty(); shift += 7) {
        const auto byte = static_cast<std::uint8_t>(bytes.front());
        bytes.remove_prefix(1);
        value |= std::uint64_t{byte & 127U} << (shift & 63);
        if (byte < 128)
            break;
    }
    return value;
}

/// Calls `visit` with the bytes of each field of a protocol buffer that has this number. The format
/// has only varints and fields with a length, so any other kind ends the message.
template <class Visit>
void forEachField(std::string_view message, std::uint64_t number, Visit visit) {
    while (!message.empty()) {
        const std::uint64_t key = takeVarint(message);
        std::string_view value = message;
        const std::uint64_t size = takeVarint(message);
        if (key % 8 == 0) {
            value.remove_suffix(message.size());
        } else if (key % 8 == 2 && size <= message.size()) {
            value = message.substr(0, size);
            message.remove_prefix(size);
        } else {
            return;
        }
        if (key / 8 == number)
            visit(value);
    }
}

std::string_view field(std::string_view message, std::uint64_t number) {
    std::string_view last;
    forEachField(message, number, [&](std::string_view value) { last = value; });
    return last;
}

std::uint64_t numberField(std::string_view message, std::uint64_t number) {
    std::string_view value = field(message, number);
    return takeVarint(value);
}

/// The data blocks of a file, which can be unpacked in any order.
class Blocks {
public:
    Blocks(const std::string& path, const Journal& journal)
        : journal_(journal), file_(QString::fromStdString(path)) {
        constexpr quint32 longestHeader = 1 << 16;
        file_.open(QIODevice::ReadOnly | QIODevice::Unbuffered);
        for (QByteArray size; file_.isOpen() && (size = file_.read(4)).size() == 4;) {
            journal_.checkStop();
            const QByteArray header =
                file_.read(std::min(qFromBigEndian<quint32>(size.data()), longestHeader));
            const std::uint64_t length = numberField(viewOf(header), 3);
            if (length == 0 || length > longestBlock)
                break;
            const Extent extent{file_.pos(), static_cast<qint64>(length)};
            if (field(viewOf(header), 1) == "OSMData")
                extents_.push_back(extent);
            file_.seek(extent.start + extent.length);
        }
    }

    std::size_t count() const { return extents_.size(); }

    /// Lasts until the next call. Empty if the block is damaged, or packed by other than zlib.
    std::string_view unpack(std::size_t index) {
        journal_.checkStop();
        file_.seek(extents_[index].start);
        blob_ = file_.read(extents_[index].length);
        const std::string_view packed = field(viewOf(blob_), 3);
        if (packed.empty())
            return field(viewOf(blob_), 1);
        unpacked_.resize(std::min(numberField(viewOf(blob_), 2), longestBlock));
        std::size_t size = 0;
        if (!CPLZLibInflate(packed.data(), packed.size(), unpacked_.data(), unpacked_.size(),
                            &size))
            return {};
        return {unpacked_.data(), size};
    }

private:
    static constexpr std::uint64_t longestBlock = 1 << 25;
    struct Extent {
        qint64 start;
        qint64 length;
    };

    const Journal& journal_;
    QFile file_;
    std::vector<Extent> extents_;
    QByteArray blob_;
    std::string unpacked_;
};

long long nodesIn(std::string_view block) {
    long long nodes = 0;
    forEachField(block, 2, [&](std::string_view group) {
        forEachField(group, 1, [&](std::string_view) { ++nodes; });
        for (std::string_view ids = field(field(group, 2), 1); !ids.empty(); takeVarint(ids))
            ++nodes;
    });
    return nodes;
}

/// Its place in the block's table of words, or 0, which no word has.
std::uint64_t indexOfWord(std::string_view block, std::string_view wanted) {
    std::uint64_t index = 0;
    std::uint64_t found = 0;
    forEachField(field(block, 1), 1, [&](std::string_view word) {
        found = word == wanted ? index : found;
        ++index;
    });
    return found;
}

bool hasKey(std::string_view way, std::uint64_t key) {
    for (std::string_view keys = field(way, 2); !keys.empty();)
        if (takeVarint(keys) == key)
            return true;
    return false;
}

void countHighways(std::string_view block, Quota& quota) {
    const std::uint64_t highway = indexOfWord(block, "highway");
    if (highway == 0)
        return;
    std::vector<std::uint64_t> nodes;
    forEachField(block, 2, [&](std::string_view group) {
        forEachField(group, 3, [&](std::string_view way) {
            if (!hasKey(way, highway))
                return;
            nodes.clear();
            std::uint64_t id = 0;
            for (std::string_view steps = field(way, 8); !steps.empty();) {
                const std::uint64_t zigzag = takeVarint(steps);
                id += zigzag % 2 == 0 ? zigzag / 2 : ~(zigzag / 2);
                nodes.push_back(Quota::keyOf(id, 0));
            }
            quota.addWay(nodes);
        });
    });
}

} // namespace

void skimPbf(const std::string& path, Quota& quota, const Journal& journal) {
    Blocks blocks(path, journal);
    // The ways of an extract may name nodes that it lacks.
    std::size_t first = 0;
    long long nodes = 0;
    while (first < blocks.count() && nodes <= limits::meshNodes)
        nodes += nodesIn(blocks.unpack(first++));
    if (nodes <= limits::meshNodes)
        return;
    // Nodes come first and take most of a file, so the ways are soonest found from its end.
    for (std::size_t index = blocks.count(); index >= first && !quota.isPassed(); --index) {
        const std::string_view block = blocks.unpack(index - 1);
        countHighways(block, quota);
        if (nodesIn(block) > 0)
            break;
    }
}

} // namespace physarum::importing
