#pragma once

#include "widgets/form.h"

namespace physarum {

class Inquirer;

/// The settings and figures of what is selected. It hides while it has nothing to say.
class SelectionForm : public Form {
public:
    SelectionForm(Document& document, Inquirer& inquirer);

private:
    const Selection& selection() const { return document_.selection(); }
    QString title(const Scene& scene) const;
    QString linkFigures(const Scene& scene) const;
    void addTerminalRows();
    void addRegionRows();
    void addDemandRows();
    void addEdgeRows();
    void addInquiryRows();

    Inquirer& inquirer_;
};

} // namespace physarum
