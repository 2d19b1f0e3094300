#include "window/plan_commands.h"

#include "desk/desk.h"
#include "desk/goal_form.h"
#include "widgets/file_dialogs.h"
#include "window/actions.h"

#include <QMenu>

namespace physarum {
namespace {

void showNextNetwork(Desk& desk) {
    const Scene& scene = desk.document.scene();
    const Plan* shown = shownPlan(scene);
    const std::size_t next = shown ? shown - scene.plans->data() + 1 : 0;
    desk.show(next < scene.plans->size() ? (*scene.plans)[next].name : std::string());
}

void toggleLock(Desk& desk) {
    const std::vector<Link>& links = shownPlan(desk.document.scene())->network.links;
    const bool free =
        links[*desk.document.selection().planLinks.begin()].status == LinkStatus::Free;
    desk.setStatusOfSelected(free ? LinkStatus::Locked : LinkStatus::Free);
}

} // namespace

void addPlanCommands(const Workspace& workspace, GoalForm& goal, QMenu& menu) {
    Desk& desk = workspace.desk;
    QAction* make = addAction(menu,
                              {"make-plan",
                               "&Make a Plan",
                               "Search for the best network to build, or stop searching",
                               {Qt::Key_M}},
                              [&goal] { goal.makePlan(); });
    QAction* match = addAction(menu,
                               {"match-cost", "&Best Plan of This Length",
                                "Search for the least travel at the cost of the network on screen"},
                               [&desk] { desk.matchCost(); });
    addAction(menu, {"sketch", "Draw a &Sketch", "Begin a network of your own"}, [workspace] {
        workspace.document.edit("New Sketch",
                                [](Scene& scene) { addAndShow(scene, emptySketch()); });
        workspace.canvas.setTool("link");
        workspace.canvas.setFocus();
    });
    addAction(menu, {"score", "Score a &Real Network…", "Make a plan of the lines in a map file"},
              [workspace] {
                  const QString path = askOpenDataPath(
                      &workspace.window, "Score a Real Network",
                      {"Lines (*.geojson *.json *.topojson *.shp *.zip *.gpkg *.fgb *.kml *.kmz "
                       "*.osm *.pbf *.graphml *.csv)",
                       "All files (*)"});
                  if (!path.isEmpty())
                      workspace.desk.planner.trace(path);
              });
    menu.addSeparator();
    QAction* next = addAction(menu,
                              {"next-network",
                               "Show the &Next Network",
                               "Go through the grown network and the plans",
                               {Qt::Key_4}},
                              [&desk] { showNextNetwork(desk); });
    QAction* remove = addAction(
        menu, {"delete-plan", "&Delete This Plan", "Take the plan on screen out of the scene"},
        [&desk] { desk.removeShownPlan(); });
    menu.addSeparator();
    QAction* lock = addAction(menu,
                              {"lock",
                               "&Lock or Free Links",
                               "The search keeps a locked link as it is",
                               {Qt::SHIFT | Qt::Key_K}},
                              [&desk] { toggleLock(desk); });
    QAction* cut = addAction(menu,
                             {"cut-link",
                              "&Cut Selected Link",
                              "See what its loss would do to the network as built",
                              {Qt::Key_X}},
                             [&desk] { desk.cutter.cut(); });
    QAction* heal = addAction(
        menu,
        {"heal", "&Heal", "Let the network find a way around the cut", {Qt::SHIFT | Qt::Key_X}},
        [&desk] { desk.cutter.heal(); });

    const auto follow = [=, &desk] {
        const Scene& scene = desk.document.scene();
        make->setText(desk.planner.isSearching() ? "Stop the Search" : "&Make a Plan");
        match->setEnabled(desk.appraiser.latest().appraisal != nullptr);
        next->setEnabled(!scene.plans->empty());
        remove->setEnabled(shownPlan(scene) != nullptr);
        lock->setEnabled(!desk.document.selection().planLinks.empty());
        cut->setEnabled(desk.cutter.canCut());
        heal->setEnabled(desk.cutter.isCut());
    };
    QObject::connect(&desk, &Desk::changed, &menu, follow);
    QObject::connect(&desk.document, &Document::selectionChanged, &menu, follow);
}

} // namespace physarum
