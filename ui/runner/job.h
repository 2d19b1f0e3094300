#pragma once

#include <QObject>

#include <condition_variable>
#include <deque>
#include <functional>
#include <mutex>
#include <stop_token>
#include <thread>

namespace physarum {

/// A thread for one kind of background work, of which usually only the newest request matters.
class Job : public QObject {
    Q_OBJECT

public:
    using Delivery = std::function<void()>;
    /// Runs in the job's thread. What it returns is then called in the job's owner's.
    using Work = std::function<Delivery(const std::stop_token&)>;

    explicit Job(QObject* parent = nullptr);
    /// Cancels, and waits.
    ~Job() override;

    /// Runs after the work in hand, in place of any that still waits.
    void queue(Work work);
    /// Runs after all earlier work.
    void append(Work work);
    /// Cancels all earlier work first.
    void restart(Work work);
    /// Nothing of earlier work is delivered after this.
    void cancel();
    /// For work to hand over a part of its result early.
    void deliver(const std::stop_token& stop, Delivery delivery);

    /// Until the last result has been delivered.
    bool isBusy() const { return finished_ != requested_; }

signals:
    void failed(const QString& reason);

protected:
    void customEvent(QEvent* event) override;

private:
    void serve();

    std::mutex mutex_;
    std::condition_variable wake_;
    /// Each with the number of its request.
    std::deque<std::pair<int, Work>> waiting_;
    std::deque<std::pair<std::stop_token, Delivery>> results_;
    std::stop_source stop_;
    int requested_ = 0;
    int finished_ = 0;
    bool closing_ = false;
    std::thread thread_;
};

} // namespace physarum
