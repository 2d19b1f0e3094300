#pragma once

#include <QTableView>

namespace physarum {

class Desk;

/// The links of the network on screen, a row each. It sorts, and shares the canvas's selection.
class LinkTableView : public QTableView {
public:
    enum Column { Name, Length, Trips, LossIfCut, CutOff, BuildOrder, ColumnCount };

    explicit LinkTableView(Desk& desk);

protected:
    bool event(QEvent* event) override;
    void paintEvent(QPaintEvent* event) override;
    void selectionChanged(const QItemSelection& selected,
                          const QItemSelection& deselected) override;

private:
    class Model;
    void follow();

    Desk& desk_;
    Model* model_;
    bool following_ = false;
};

} // namespace physarum
