#pragma once

#include "document/document.h"

#include <QTableWidget>

namespace physarum {

/// The classes of land cover, each with its colour. Names and costs can be edited.
class CoverTable : public QTableWidget {
public:
    explicit CoverTable(Document& document);

    void showClassesOf(const Scene& scene);

private:
    void apply(const QTableWidgetItem& edited);

    Document& document_;
    std::vector<CoverClass> shown_;
    Theme theme_ = Theme::Dark;
};

} // namespace physarum
