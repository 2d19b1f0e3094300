#include "fuzz/targets.h"

#include <cstdint>

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    static const std::string target = qgetenv("PHYSARUM_FUZZ_TARGET").toStdString();
    physarum::feed(target,
                   QByteArray(reinterpret_cast<const char*>(data), static_cast<qsizetype>(size)),
                   false);
    return 0;
}
