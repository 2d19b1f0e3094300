#include "canvas/tool.h"

#include "canvas/canvas.h"

namespace physarum {

Tool::Tool(Canvas& canvas, Description description)
    : canvas_(canvas), document_(canvas.document()), description_(std::move(description)) {}

} // namespace physarum
