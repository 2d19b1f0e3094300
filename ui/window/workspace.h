#pragma once

class QWidget;

namespace physarum {

class Banner;
class Canvas;
class Document;
class Runner;

/// The parts of a window that its commands act on.
struct Workspace {
    QWidget& window;
    Document& document;
    Runner& runner;
    Canvas& canvas;
    Banner& messages;
};

} // namespace physarum
