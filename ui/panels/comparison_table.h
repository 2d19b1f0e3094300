#pragma once

#include <QTableWidget>

namespace physarum {

class Document;
class Surveyor;

/// The metrics of this network, of the pinned one and of the two baselines, a row each. Ticking a
/// row lays it over the canvas.
class ComparisonTable : public QTableWidget {
public:
    ComparisonTable(Document& document, Surveyor& surveyor);

    /// With every row, and a scroll bar.
    int fullHeight() const;

protected:
    bool event(QEvent* event) override;

private:
    void follow();

    Document& document_;
    Surveyor& surveyor_;
};

} // namespace physarum
