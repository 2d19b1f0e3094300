#pragma once

#include <QByteArray>
#include <QtEndian>

/// Writes the parts of an OpenStreetMap PBF file.
namespace physarum::pbf {

inline QByteArray varint(quint64 value) {
    QByteArray bytes;
    for (; value >= 128; value >>= 7)
        bytes += static_cast<char>(value | 128);
    return bytes + static_cast<char>(value);
}

inline QByteArray numberField(int number, quint64 value) {
    return varint(number << 3) + varint(value);
}

inline QByteArray bytesField(int number, const QByteArray& bytes) {
    return varint(number << 3 | 2) + varint(bytes.size()) + bytes;
}

inline QByteArray block(const QByteArray& type, const QByteArray& content, bool packed = false) {
    // Qt puts four bytes of its own before zlib's stream.
    const QByteArray blob =
        packed ? numberField(2, content.size()) + bytesField(3, qCompress(content).mid(4))
               : bytesField(1, content);
    const QByteArray header = bytesField(1, type) + numberField(3, blob.size());
    QByteArray size(4, 0);
    qToBigEndian(static_cast<quint32>(header.size()), size.data());
    return size + header + blob;
}

inline QByteArray header() {
    return block("OSMHeader", bytesField(4, "OsmSchema-V0.6"));
}

} // namespace physarum::pbf
