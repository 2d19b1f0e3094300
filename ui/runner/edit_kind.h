#pragma once

namespace physarum {

/// How a version of the scene follows the one before.
struct EditKind {
    /// The one before is a step of the undo history, and not a passing state of a drag.
    bool leavesStep = true;
    /// This one has been current before: it is an undo, a redo or an aborted drag.
    bool returns = false;
};

} // namespace physarum
