#pragma once

#include <memory>

class QGuiApplication;

namespace physarum::cli {

/// What drawing needs, without a display. A command that draws keeps one for as long as it does.
class Graphics {
public:
    Graphics();
    ~Graphics();

private:
    std::unique_ptr<QGuiApplication> application_;
};

} // namespace physarum::cli
