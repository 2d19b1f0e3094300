#include "runner/job.h"

#include "base/failure.h"

#include <QCoreApplication>
#include <QEvent>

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
    {
        const std::lock_guard lock(mutex_);
        waiting_.clear();
    }
    append(std::move(work));
}

void Job::append(Work work) {
    const std::lock_guard lock(mutex_);
    waiting_.emplace_back(++requested_, std::move(work));
    wake_.notify_all();
}

void Job::restart(Work work) {
    cancel();
    queue(std::move(work));
}

void Job::cancel() {
    const std::lock_guard lock(mutex_);
    waiting_.clear();
    std::exchange(stop_, {}).request_stop();
    finished_ = requested_;
}

// Results change threads under our own lock, where ThreadSanitizer can see it. Qt only rings.
void Job::deliver(const std::stop_token& stop, Delivery delivery) {
    const std::lock_guard lock(mutex_);
    results_.emplace_back(stop, std::move(delivery));
    QCoreApplication::postEvent(this, new QEvent(QEvent::User));
}

void Job::customEvent(QEvent*) {
    std::unique_lock lock(mutex_);
    const auto [stop, delivery] = std::move(results_.front());
    results_.pop_front();
    lock.unlock();
    if (!stop.stop_requested())
        delivery();
}

void Job::serve() {
    while (true) {
        std::unique_lock lock(mutex_);
        wake_.wait(lock, [this] { return closing_ || !waiting_.empty(); });
        if (closing_)
            return;
        const int number = waiting_.front().first;
        const Work work = std::move(waiting_.front().second);
        waiting_.pop_front();
        const std::stop_token stop = stop_.get_token();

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
