#pragma once

#include "widgets/form.h"

namespace physarum {

class Runner;

// The inspector's forms. The caller owns each.

/// The one slider that matters most: β.
Form* newBranchingForm(Document& document);
/// The dynamics, the demand rule, the mesh and the scene's texts.
Form* newDesignForm(Document& document, Runner& runner);
Form* newLookForm(Document& document, const std::function<void()>& chooseBackground);

} // namespace physarum
