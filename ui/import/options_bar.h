#pragma once

#include <QWidget>

namespace physarum {

class ImportPlan;

/// The choices that concern the whole import. Each shows only while a file gives it meaning.
QWidget* newOptionsBar(ImportPlan& plan);

} // namespace physarum
