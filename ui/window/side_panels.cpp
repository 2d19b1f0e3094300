#include "window/side_panels.h"

#include "panels/comparison_table.h"
#include "panels/inquirer.h"
#include "panels/progress_chart.h"
#include "panels/scene_table.h"
#include "panels/selection_form.h"
#include "panels/settings_forms.h"
#include "panels/surveyor.h"
#include "panels/timeline_slider.h"
#include "panels/trade_off_panel.h"
#include "widgets/labels.h"
#include "window/actions.h"
#include "window/exchange_commands.h"

#include <QBoxLayout>
#include <QMenu>
#include <QScrollArea>
#include <QStackedWidget>
#include <QTabBar>
#include <QToolButton>

namespace physarum {
namespace {

/// Tabs that an action each can reach too. QTabWidget has no room beside its tabs.
struct Pages {
    QTabBar* tabs = new QTabBar;
    QStackedWidget* stack = new QStackedWidget;

    explicit Pages(const QString& name) {
        tabs->setAccessibleName(name);
        tabs->setDrawBase(false);
        tabs->setUsesScrollButtons(false);
        QObject::connect(tabs, &QTabBar::currentChanged, stack, &QStackedWidget::setCurrentIndex);
    }

    void add(QWidget* page, QMenu& menu, const ActionDescription& description) const {
        stack->addWidget(page);
        const int index = tabs->addTab(description.text);
        const QAction* action = addAction(menu, description, [bar = tabs, index, page] {
            bar->parentWidget()->show();
            bar->setCurrentIndex(index);
            if (page->focusPolicy() != Qt::NoFocus)
                page->setFocus();
        });
        tabs->setTabToolTip(index, action->toolTip());
    }
};

QWidget* scrolling(QWidget* content) {
    auto* area = new QScrollArea;
    area->setWidget(content);
    area->setWidgetResizable(true);
    area->setFrameShape(QFrame::NoFrame);
    area->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    area->setFocusPolicy(Qt::NoFocus);
    return area;
}

QBoxLayout* stacked(QWidget* panel) {
    auto* layout = new QVBoxLayout(panel);
    layout->setContentsMargins({});
    layout->setSpacing(0);
    return layout;
}

} // namespace

QWidget* newInspector(const Workspace& workspace, Inquirer& inquirer, ExchangeCommands& exchange,
                      QMenu& menu) {
    Document& document = workspace.document;
    const auto newTable = [&](const QString& name, std::unique_ptr<TableContents> contents) {
        auto* table = new SceneTable(document, std::move(contents));
        table->setAccessibleName(name);
        QObject::connect(table, &SceneTable::importRequested, &exchange,
                         &ExchangeCommands::importText);
        return table;
    };
    const Pages pages("Inspector pages");
    pages.add(scrolling(newDesignForm(document, workspace.runner)), menu,
              {"page-design",
               "Design",
               "Set the dynamics, the demand rule and the mesh",
               {Qt::CTRL | Qt::Key_1}});
    pages.add(
        newTable("Terminals", terminalContents()), menu,
        {"page-terminals", "Terminals", "Edit the terminals in a table", {Qt::CTRL | Qt::Key_2}});
    pages.add(newTable("Demands", demandContents()), menu,
              {"page-demands",
               "Demands",
               "Edit the demands, or paste rows of from, to and amount",
               {Qt::CTRL | Qt::Key_3}});
    pages.add(scrolling(newLookForm(document, [&exchange] { exchange.setBackground(); })), menu,
              {"page-look", "Look", "Set how the network is drawn", {Qt::CTRL | Qt::Key_4}});
    pages.stack->setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Ignored);
    pages.stack->setMinimumHeight(90);

    auto* panel = new QWidget;
    QBoxLayout* layout = stacked(panel);
    layout->addWidget(newBranchingForm(document));
    layout->addWidget(pages.tabs);
    layout->addWidget(pages.stack, 1);
    // At the bottom, so that nothing moves under the mouse when it appears.
    layout->addWidget(new SelectionForm(document, inquirer));
    panel->setMinimumWidth(std::max(300, pages.tabs->sizeHint().width()));
    return panel;
}

QWidget* newResultsStrip(const Workspace& workspace, Surveyor& surveyor, QMenu& menu) {
    const Pages pages("Result pages");
    auto* tradeOff = new TradeOffPanel(workspace.document, workspace.runner, surveyor);
    pages.add(new ProgressChart(workspace.document, workspace.runner), menu,
              {"page-progress", "Progress", "Watch cost and energy meet", {Qt::CTRL | Qt::Key_5}});
    auto* comparison = new ComparisonTable(workspace.document, surveyor);
    pages.add(comparison, menu,
              {"page-compare",
               "Compare",
               "Measure the network against the two extremes",
               {Qt::CTRL | Qt::Key_6}});
    pages.add(tradeOff, menu,
              {"page-trade-off",
               "Trade-off",
               "See what a shorter network costs",
               {Qt::CTRL | Qt::Key_7}});
    const auto fitHeight = [stack = pages.stack, comparison](int page) {
        const std::array heights{88, comparison->fullHeight(), 190};
        stack->setFixedHeight(heights.at(page));
    };
    QObject::connect(pages.tabs, &QTabBar::currentChanged, pages.stack, fitHeight);
    fitHeight(0);

    menu.addSeparator();
    auto* pin = new QToolButton;
    pin->setAutoRaise(true);
    pin->setDefaultAction(addAction(menu,
                                    {"pin",
                                     "Pin This Result",
                                     "Keep this network, to compare the next one with it",
                                     {Qt::Key_P}},
                                    [&surveyor, tabs = pages.tabs] {
                                        tabs->setCurrentIndex(1);
                                        surveyor.pin();
                                    }));
    QAction* unpin =
        addAction(menu, {"unpin", "Unpin", "Forget the pinned network", {Qt::SHIFT | Qt::Key_P}},
                  [&surveyor] { surveyor.unpin(); });
    QObject::connect(&surveyor, &Surveyor::changed, unpin, [unpin, &surveyor] {
        unpin->setEnabled(surveyor.entry(Surveyor::Pinned).design != nullptr);
    });
    addAction(menu, {"sweep", "Sweep β", "Solve for each β from 1 to 1.6, and plot the trade-off"},
              [tradeOff, tabs = pages.tabs] {
                  tabs->setCurrentIndex(2);
                  tradeOff->sweep();
              });

    auto* header = new QHBoxLayout;
    header->setContentsMargins(6, 0, 10, 0);
    header->setSpacing(8);
    header->addWidget(pages.tabs);
    header->addSpacing(16);
    header->addWidget(newNote("Timeline"));
    header->addWidget(new TimelineSlider(workspace.runner), 1);
    header->addWidget(pin);
    auto* panel = new QWidget;
    QBoxLayout* layout = stacked(panel);
    layout->addLayout(header);
    layout->addWidget(pages.stack);
    return panel;
}

} // namespace physarum
