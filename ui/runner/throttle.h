#pragma once

#include <QTimer>

#include <functional>

namespace physarum {

/// Calls a function a while after it is asked to, once however often it was asked meanwhile. Unlike
/// a restarted timer, it also fires under a steady stream of requests.
class Throttle {
public:
    Throttle(int milliseconds, std::function<void()> call) {
        timer_.setSingleShot(true);
        timer_.setInterval(milliseconds);
        timer_.callOnTimeout(std::move(call));
    }

    void request() {
        if (!isDue())
            timer_.start();
    }

    bool isDue() const { return timer_.isActive(); }

private:
    QTimer timer_;
};

} // namespace physarum
