#pragma once

#include <atomic>
#include <condition_variable>
#include <functional>
#include <mutex>
#include <thread>
#include <vector>

namespace physarum::linalg {

/// Runs batches of tasks that last microseconds. Workers spin briefly between batches, since
/// waking one takes longer than such a batch, and then sleep.
class ThreadPool {
public:
    /// `threads` counts the caller; 0 takes one for each core.
    explicit ThreadPool(int threads);
    ~ThreadPool();
    ThreadPool(const ThreadPool&) = delete;
    ThreadPool& operator=(const ThreadPool&) = delete;

    int threads() const { return static_cast<int>(workers_.size()) + 1; }

    /// Calls `task` with 0 to count - 1 and returns when all are done. Tasks must not throw.
    void run(int count, const std::function<void(int)>& task);

private:
    void work();
    bool runOne(bool fromFront);

    /// The first and the end of the unclaimed tasks. The caller claims from the front and workers
    /// from the back, so that a task tends to meet the same cache in every batch.
    struct alignas(8) Range {
        int begin;
        int end;
    };
    alignas(64) std::atomic<Range> unclaimed_{};
    std::atomic<int> unfinished_ = 0;
    const std::function<void(int)>* task_ = nullptr;
    std::atomic<int> sleepers_ = 0;
    std::atomic<bool> closing_ = false;
    std::mutex mutex_;
    std::condition_variable wake_;
    std::vector<std::thread> workers_;
};

} // namespace physarum::linalg
