#include "cli/interruption.h"

#include <atomic>
#include <csignal>
#include <thread>

namespace physarum::cli {

namespace {

std::atomic<bool> interruptSeen = false;

void noteInterrupt(int number) {
    interruptSeen = true;
    // A second Ctrl+C ends the program at once.
    std::signal(number, SIG_DFL);
}

} // namespace

bool interrupted() {
    [[maybe_unused]] static const auto previous = std::signal(SIGINT, noteInterrupt);
    return interruptSeen;
}

std::stop_token interruption() {
    static std::stop_source source;
    // A signal handler may not request a stop itself.
    static const std::jthread watcher([](const std::stop_token& closing) {
        while (!closing.stop_requested() && !interruptSeen)
            std::this_thread::sleep_for(std::chrono::milliseconds(10));
        source.request_stop();
    });
    if (interrupted())
        source.request_stop();
    return source.get_token();
}

} // namespace physarum::cli
