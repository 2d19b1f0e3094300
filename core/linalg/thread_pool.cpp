#include "linalg/thread_pool.h"

#include <algorithm>
#include <chrono>
#include <system_error>

namespace physarum::linalg {

ThreadPool::ThreadPool(int threads) {
    constexpr int mostUseful = 16;
    const int cores =
        std::clamp(static_cast<int>(std::thread::hardware_concurrency()), 1, mostUseful);
    const int wanted = threads > 0 ? std::min(threads, mostUseful) : cores;
    workers_.reserve(wanted);
    try {
        for (int i = 1; i < wanted; ++i)
            workers_.emplace_back([this] { work(); });
    } catch (const std::system_error&) {
        // Fewer threads give the same results.
    }
}

ThreadPool::~ThreadPool() {
    {
        const std::lock_guard lock(mutex_);
        closing_ = true;
    }
    wake_.notify_all();
    for (std::thread& worker : workers_)
        worker.join();
}

bool ThreadPool::runOne(bool fromFront) {
    Range range = unclaimed_.load();
    while (range.begin < range.end) {
        const Range rest =
            fromFront ? Range{range.begin + 1, range.end} : Range{range.begin, range.end - 1};
        if (unclaimed_.compare_exchange_weak(range, rest)) {
            (*task_)(fromFront ? range.begin : range.end - 1);
            --unfinished_;
            return true;
        }
    }
    return false;
}

void ThreadPool::run(int count, const std::function<void(int)>& task) {
    if (count < 2 || workers_.empty()) {
        for (int i = 0; i < count; ++i)
            task(i);
        return;
    }
    task_ = &task;
    unfinished_ = count;
    unclaimed_ = Range{0, count};
    if (sleepers_ > 0) {
        const std::lock_guard lock(mutex_);
        wake_.notify_all();
    }
    while (runOne(true)) {
    }
    while (unfinished_ > 0)
        std::this_thread::yield();
}

void ThreadPool::work() {
    using Clock = std::chrono::steady_clock;
    while (!closing_) {
        while (runOne(false)) {
        }
        const auto wanted = [this] {
            const Range range = unclaimed_.load();
            return range.begin < range.end || closing_;
        };
        const auto bedtime = Clock::now() + std::chrono::microseconds(300);
        while (!wanted() && Clock::now() < bedtime)
            std::this_thread::yield();
        if (!wanted()) {
            std::unique_lock lock(mutex_);
            ++sleepers_;
            wake_.wait(lock, wanted);
            --sleepers_;
        }
    }
}

} // namespace physarum::linalg
