#pragma once

#include "base/failure.h"

#include <QApplication>

#include <functional>

namespace physarum {

/// Memory can run out in any event handler. That ends the handler, and not the unsaved work.
class Application : public QApplication {
public:
    using QApplication::QApplication;

    bool notify(QObject* receiver, QEvent* event) override {
        bool handled = false;
        const auto failure = failureOf([&] { handled = QApplication::notify(receiver, event); });
        if (failure && onFailure)
            failureOf([&] { onFailure(QString::fromStdString(*failure)); });
        return handled;
    }

    std::function<void(const QString&)> onFailure;
};

} // namespace physarum
