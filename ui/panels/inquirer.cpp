#include "panels/inquirer.h"

#include "analysis/closure.h"
#include "analysis/inquiry.h"
#include "base/cancel.h"
#include "document/pair_amount.h"
#include "flow/dynamics.h"
#include "panels/figures.h"
#include "scene/edits.h"

namespace physarum {
namespace {

std::vector<double> selectedFlow(const Frame& frame, const Selection& selection,
                                 const std::stop_token& stop) {
    const std::vector<Demand>& demands = frame.network->terminalDemands;
    if (selection.demand) {
        const auto found = std::find_if(demands.begin(), demands.end(), [&](const Demand& demand) {
            return joins(demand, *selection.demand);
        });
        return found == demands.end()
                   ? std::vector<double>()
                   : flowOfDemand(*frame.network, *frame.state,
                                  static_cast<int>(found - demands.begin()), stop);
    }
    if (selection.terminals.size() == 1 && selection.regions.empty() &&
        *selection.terminals.begin() < std::ssize(frame.network->terminalNodes))
        return flowOfTerminal(*frame.network, *frame.state, *selection.terminals.begin(), stop);
    return {};
}

std::optional<Link> linkAt(const Frame& frame, const Selection& selection, double cutoff,
                           const std::stop_token& stop) {
    double reach = frame.network->scene->hasGraph() ? 0 : frame.network->scene->mesh.spacing;
    std::optional<Link> nearest;
    for (Link& link : reduce(*frame.network, *frame.state, cutoff, stop).links) {
        if (selection.edge &&
            std::find(link.edges.begin(), link.edges.end(), *selection.edge) != link.edges.end())
            return std::move(link);
        if (const double away = distanceToLine(link.geometry, *selection.link); away < reach) {
            reach = away;
            nearest = std::move(link);
        }
    }
    return nearest;
}

} // namespace

Inquirer::Inquirer(Document& document, Runner& runner) : document_(document), runner_(runner) {
    connect(&job_, &Job::failed, this, &Inquirer::failed);
    connect(&runner, &Runner::changed, this, &Inquirer::schedule);
    connect(&document, &Document::selectionChanged, this, [this] {
        answer_ = {};
        setLightsFlow(!document_.isPreviewing());
    });
    connect(&document, &Document::changed, this, [this] {
        if (closure_ && !sameButForLooks(*closure_->scene, document_.scene()))
            closure_.reset();
        const auto network = runner_.frame()->network;
        setLightsFlow(lightsFlow_ && network &&
                      sameButForLooks(*network->scene, document_.scene()));
    });
}

void Inquirer::setLightsFlow(bool on) {
    lightsFlow_ = on;
    if (!on)
        answer_.flows.reset();
    job_.cancel();
    asked_.reset();
    schedule();
    emit changed();
}

void Inquirer::schedule() {
    const Selection& selection = document_.selection();
    const bool hasQuestion =
        selection.link || (lightsFlow_ && (selection.demand || selection.terminals.size() == 1));
    if (hasQuestion || closure_)
        delay_.request();
}

void Inquirer::ask() {
    const std::shared_ptr<const Frame> frame = runner_.frame();
    emit changed();
    if (!frame->state || std::exchange(asked_, frame->state) == frame->state)
        return;
    // Before the first step there is no network yet to ask.
    const bool lit = lightsFlow_ && frame->state->measures.step > 0;
    job_.queue([this, frame, lit, selection = document_.selection(),
                cutoff = document_.scene().style.cutoff](const std::stop_token& stop) {
        Answer found{frame->network};
        if (std::vector<double> flows =
                lit ? selectedFlow(*frame, selection, stop) : std::vector<double>();
            !flows.empty())
            found.flows = std::make_shared<const std::vector<double>>(std::move(flows));
        if (selection.link)
            found.link = linkAt(*frame, selection, cutoff, stop);
        if (found.link)
            for (const LinkUser& user :
                 heaviestUsers(*frame->network, *frame->state, *found.link, 4, stop))
                found.users << QString("%1: %2 (%3 of it)")
                                   .arg(QString::fromStdString(
                                            demandLabel(*frame->network, user.demand)),
                                        figure(user.flow, 3), percent(user.share));
        return [this, found] {
            answer_ = found;
            emit changed();
        };
    });
}

void Inquirer::closeLink() {
    const std::shared_ptr<const Frame> before = runner_.frame();
    if (!answer_.link || !before->state || answer_.network != before->network)
        return;
    const bool closed = document_.edit("Close Link", [&](Scene& scene) {
        const Scene without = withLinkClosed(*before->network, *answer_.link);
        scene.regions = without.regions;
        scene.graph = without.graph;
    });
    if (!closed)
        return;
    document_.select({});
    closure_ = Closure{document_.sharedScene(), before->network->unserved.size()};
    runner_.play();
    // The price is measured from where the open network was heading, had it not settled yet.
    closureJob_.restart([this, before](const std::stop_token& stop) {
        double objective = before->state->measures.objective;
        const SolveOptions options{.start = before->state->capacities,
                                   .onStep = untilStopped(stop)};
        if (before->limit != Limit::None)
            objective = std::min(
                objective, solve(before->network->problem, before->network->scene->model, options)
                               .measures.objective);
        return [this, objective] {
            if (closure_)
                closure_->objectiveBefore = objective;
            emit changed();
        };
    });
    emit changed();
}

QString Inquirer::closureReport() const {
    if (!closure_)
        return {};
    const std::shared_ptr<const Frame> frame = runner_.frame();
    if (!closure_->objectiveBefore || !frame->network ||
        !sameButForLooks(*frame->network->scene, *closure_->scene))
        return "Working out what the closure costs…";
    if (frame->network->unserved.size() > closure_->unserved || !frame->state)
        return QString("Closing the link left %1 without a route.")
            .arg(count(frame->network->unserved.size() - closure_->unserved, "demand"));
    const double now = frame->state->measures.objective;
    const double change = now / *closure_->objectiveBefore - 1;
    return QString("Closing the link took the objective from %1 to %2: %3%4%5.%6")
        .arg(figure(*closure_->objectiveBefore, 5), figure(now, 5), change >= 0 ? "+" : "",
             percent(change), runner_.activity() == Activity::Settled ? "" : " so far",
             change < 0 && dependsOnHistory(frame->limit)
                 ? " It has shaken the network out of a poorer local optimum."
                 : "");
}

} // namespace physarum
