#include "runner/job.h"

#include "runner/failure.h"

namespace physarum {

Job::Job(QObject* parent) : QObject(parent), thread_([this] { serve(); }) {}

Job::~Job() {
    {
        const std::lock_guard lock(mutex_);
        closing_ = true;
        stop_.request_stop();
    }
    wake_.notify_all();
    thread_.join();
}

void Job::queue(Work work) {
    const std::lock_guard lock(mutex_);
    waiting_ = std::move(work);
    ++requested_;
    wake_.notify_all();
}

void Job::restart(Work work) {
    cancel();
    queue(std::move(work));
}

void Job::cancel() {
    const std::lock_guard lock(mutex_);
    waiting_ = nullptr;
    std::exchange(stop_, {}).request_stop();
    finished_ = requested_;
}

void Job::deliver(const std::stop_token& stop, Delivery delivery) {
    const auto unlessCancelled = [stop, call = std::move(delivery)] {
        if (!stop.stop_requested())
            call();
    };
    QMetaObject::invokeMethod(this, unlessCancelled, Qt::QueuedConnection);
}

void Job::serve() {
    while (true) {
        std::unique_lock lock(mutex_);
        wake_.wait(lock, [this] { return closing_ || waiting_; });
        if (closing_)
            return;
        const Work work = std::exchange(waiting_, nullptr);
        const std::stop_token stop = stop_.get_token();
        const int number = requested_;
        lock.unlock();

        Delivery result;
        const auto failure = failureOf([&] { result = work(stop); });
        deliver(stop, [this, number, failure, call = std::move(result)] {
            finished_ = number;
            if (failure)
                emit failed(QString::fromStdString(*failure));
            else if (call)
                call();
        });
    }
}

} // namespace physarum
