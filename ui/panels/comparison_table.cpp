#include "panels/comparison_table.h"

#include "analysis/branching.h"
#include "flow/dynamics.h"
#include "panels/figures.h"
#include "panels/surveyor.h"
#include "render/drawing.h"
#include "render/palette.h"
#include "widgets/labels.h"

#include <QEvent>
#include <QHeaderView>
#include <QScrollBar>

namespace physarum {

namespace {

bool sameObjective(const Model& a, const Model& b) {
    return betaOf(a).value_or(1) == betaOf(b).value_or(1) &&
           dynamicsNamed(a.dynamics).norm == dynamicsNamed(b.dynamics).norm;
}

} // namespace

ComparisonTable::ComparisonTable(Document& document, Surveyor& surveyor)
    : QTableWidget(Surveyor::RoleCount, static_cast<int>(allMetrics().size()) + 2),
      document_(document), surveyor_(surveyor) {
    setAccessibleName("Comparison");
    setFrameShape(NoFrame);
    setShowGrid(false);
    setWordWrap(false);
    setTabKeyNavigation(false);
    setEditTriggers(NoEditTriggers);
    setSelectionMode(NoSelection);
    setFocusPolicy(Qt::TabFocus);
    viewport()->setBackgroundRole(QPalette::Window);
    verticalHeader()->hide();
    verticalHeader()->setDefaultSectionSize(fontMetrics().height() + 7);
    horizontalHeader()->setSectionResizeMode(QHeaderView::Stretch);
    horizontalHeader()->setSectionResizeMode(0, QHeaderView::ResizeToContents);
    horizontalHeader()->setMinimumSectionSize(68);

    int column = 0;
    const auto addColumn = [&](QString title, const QString& definition) {
        const Qt::Alignment side = column == 0 ? Qt::AlignLeft : Qt::AlignRight;
        auto* header = new QTableWidgetItem(column == 0 ? title : title.replace(' ', '\n'));
        header->setToolTip(plainToolTip(definition));
        header->setTextAlignment(side | Qt::AlignBottom);
        setHorizontalHeaderItem(column, header);
        for (int row = 0; row < rowCount(); ++row) {
            setItem(row, column, new QTableWidgetItem);
            item(row, column)->setTextAlignment(side | Qt::AlignVCenter);
        }
        ++column;
    };
    addColumn("Tick to overlay", "Lay a network over this one on the canvas");
    for (const MetricInfo& metric : allMetrics())
        addColumn(metric.label, metric.definition);
    addColumn("Full objective", "The objective on all edges of the mesh");

    connect(&surveyor, &Surveyor::changed, this, &ComparisonTable::follow);
    connect(this, &QTableWidget::itemChanged, this, [this](const QTableWidgetItem* changed) {
        surveyor_.setOverlaid(static_cast<Surveyor::Role>(changed->row()),
                              changed->checkState() == Qt::Checked);
    });
    follow();
}

int ComparisonTable::fullHeight() const {
    return horizontalHeader()->sizeHint().height() +
           rowCount() * verticalHeader()->defaultSectionSize() +
           horizontalScrollBar()->sizeHint().height();
}

bool ComparisonTable::event(QEvent* event) {
    if (event->type() == QEvent::Show || event->type() == QEvent::Hide)
        surveyor_.setWatched(event->type() == QEvent::Show);
    if (event->type() == QEvent::PaletteChange && item(0, 0))
        follow();
    return QTableWidget::event(event);
}

void ComparisonTable::follow() {
    const QSignalBlocker quiet(this);
    const Scene& scene = document_.scene();
    const QString unit = displayText(scene.unit);
    horizontalHeaderItem(1)->setText(unit.isEmpty() ? "Total\nlength" : "Length\n(" + unit + ")");
    for (int row = 0; row < rowCount(); ++row) {
        const auto role = static_cast<Surveyor::Role>(row);
        const Surveyor::Entry& entry = surveyor_.entry(role);
        setRowHidden(row, role == Surveyor::Pinned && !entry.design);
        item(row, 0)->setText(entry.name);
        item(row, 0)->setForeground(seriesColour(role, scene.style.theme));
        if (role != Surveyor::Current)
            item(row, 0)->setCheckState(entry.overlaid ? Qt::Checked : Qt::Unchecked);
        int column = 1;
        const bool comparable = role != Surveyor::Pinned || sameObjective(entry.model, scene.model);
        const auto write = [&](const Metric& metric, bool isObjective) {
            const bool apart = isObjective && !comparable && metric.value;
            const QString text = metric.value ? figure(*metric.value) : "–";
            item(row, column)->setText(apart ? "(" + text + ")" : text);
            item(row, column++)
                ->setToolTip(plainToolTip(apart ? "Another model has another objective, so do not "
                                                  "compare this with the other rows."
                                                : sentence(QString::fromStdString(metric.reason))));
        };
        for (const MetricInfo& metric : allMetrics())
            write(entry.design ? entry.design->metrics.*metric.member
                               : Metric{{}, "there is no network to measure yet"},
                  metric.member == &Metrics::reducedObjective);
        write({entry.objective}, true);
    }
}

} // namespace physarum
