#pragma once

#include "runner/job.h"
#include "scene/style.h"

#include <QDialog>

namespace physarum {

/// The bundled examples, each with a picture of its result. The pictures are solved and drawn on
/// the spot, so they cannot go out of date.
class Gallery : public QDialog {
    Q_OBJECT

public:
    Gallery(Theme theme, QWidget* parent);

signals:
    /// As in "example:NAME".
    void chosen(const QString& source);

private:
    Job job_;
};

} // namespace physarum
