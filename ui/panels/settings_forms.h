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

/// Puts a model at this β: the paper's own dynamics at 1, and `beta` elsewhere.
void setBranching(Model& model, double beta);

} // namespace physarum
