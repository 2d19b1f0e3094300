#pragma once

// Limits and signals for a program under test. They are known to work only on Linux, so tests that
// use them skip elsewhere.

#include <QFile>
#include <QProcess>
#include <QTest>

#ifdef Q_OS_LINUX
#include <csignal>
#include <sys/resource.h>
#endif

#define SKIP_UNLESS_LINUX()                                                                        \
    do {                                                                                           \
        if (!physarum::onLinux)                                                                    \
            QSKIP("this needs the limits and signals of Linux");                                   \
    } while (false)

namespace physarum {

#ifdef Q_OS_LINUX
inline constexpr bool onLinux = true;
#else
inline constexpr bool onLinux = false;
#endif

#if defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__)
inline constexpr bool canCapMemory = false;
#else
inline constexpr bool canCapMemory = onLinux;
#endif

enum class Resource { Memory, FileSize };

/// For a process that has not started yet.
inline void cap([[maybe_unused]] QProcess& process, [[maybe_unused]] Resource resource,
                [[maybe_unused]] unsigned bytes) {
#ifdef Q_OS_LINUX
    process.setChildProcessModifier([=] {
        const rlimit limit{bytes, bytes};
        setrlimit(resource == Resource::Memory ? RLIMIT_AS : RLIMIT_FSIZE, &limit);
    });
#endif
}

/// Presses Ctrl+C as soon as the process has a handler for it.
inline void interruptWhenReady([[maybe_unused]] QProcess& process) {
#ifdef Q_OS_LINUX
    const auto ready = [&] {
        QFile file(QString("/proc/%1/status").arg(process.processId()));
        const QString status = file.open(QIODevice::ReadOnly) ? file.readAll() : QByteArray();
        const QString mask = status.section("SigCgt:", 1).section('\n', 0, 0);
        return (mask.toULongLong(nullptr, 16) >> (SIGINT - 1) & 1) != 0;
    };
    if (process.waitForStarted() && QTest::qWaitFor(ready, 60'000))
        kill(static_cast<pid_t>(process.processId()), SIGINT);
#endif
}

} // namespace physarum
