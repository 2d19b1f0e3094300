#pragma once

#include <csignal>

#ifdef __GLIBC__
#include <malloc.h>
#include <sys/resource.h>
#endif

namespace physarum {

/// Call this before any thread starts.
inline void adaptToResourceLimits() {
    // A file that outgrows its quota is then a failed write like any other.
    std::signal(SIGXFSZ, SIG_IGN);
#ifdef __GLIBC__
    // Each thread would reserve 64 MB for a heap of its own, which soon uses up a cap on addresses.
    if (rlimit cap{}; getrlimit(RLIMIT_AS, &cap) == 0 && cap.rlim_cur != RLIM_INFINITY)
        mallopt(M_ARENA_MAX, 1);
#endif
}

} // namespace physarum
