#pragma once

class QWidget;

namespace physarum {

class Banner;
class Canvas;
class Desk;
class Document;
class Runner;

/// The parts of a window that its commands act on.
struct Workspace {
    QWidget& window;
    Document& document;
    Runner& runner;
    Desk& desk;
    Canvas& canvas;
    Banner& messages;
};

} // namespace physarum
