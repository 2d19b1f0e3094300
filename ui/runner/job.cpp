#include "runner/job.h"

#include "runner/failure.h"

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
