#pragma once

#include "widgets/form.h"

namespace physarum {

/// Water, and what an import brings that no tool can select: rasters and existing lines.
void addGroundRows(Form& form, Document& document);

} // namespace physarum
