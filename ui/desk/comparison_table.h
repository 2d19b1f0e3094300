#pragma once

#include <QTableWidget>

namespace physarum {

class Desk;

/// The metrics of the grown network, of every plan and of the two baselines, a row each. Ticking a
/// row lays it over the canvas, and a double click puts it on screen.
class ComparisonTable : public QTableWidget {
public:
    explicit ComparisonTable(Desk& desk);

protected:
    bool event(QEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;

private:
    void follow();
    void fillRow(int row);
    void fitColumns();

    Desk& desk_;
};

} // namespace physarum
