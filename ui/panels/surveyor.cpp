#include "panels/surveyor.h"

#include "analysis/straightening.h"
#include "render/palette.h"

namespace physarum {
namespace {

Surveyor::Entry entryOf(Design design, std::optional<double> objective, const Network& network,
                        NetworkView view) {
    auto lines = std::make_shared<std::vector<Polyline>>();
    for (const Link& link : inView(view, network, design.network).links)
        lines->push_back(link.geometry);
    return {{}, std::make_shared<const Design>(std::move(design)), objective, lines};
}

} // namespace

Surveyor::Surveyor(Document& document, Runner& runner) : document_(document), runner_(runner) {
    connect(&runner, &Runner::changed, this, &Surveyor::schedule);
    connect(&job_, &Job::failed, this, &Surveyor::failed);
    connect(&document, &Document::replaced, this, [this] {
        job_.cancel();
        surveyed_ = {};
        take({});
        unpin();
    });
}

std::vector<Overlay> Surveyor::overlays() const {
    std::vector<Overlay> result;
    for (const Role role : {ShortestPaths, Pinned, SpanningTree})
        if (const Entry& entry = entries_[role]; entry.overlaid && entry.lines)
            result.push_back({entry.name, seriesColour(role, document_.scene().style.theme),
                              entry.lines, role == Pinned});
    return result;
}

void Surveyor::setOverlaid(Role role, bool overlaid) {
    if (std::exchange(entries_[role].overlaid, overlaid) == overlaid)
        return;
    schedule();
    emit changed();
}

void Surveyor::setWatched(bool watched) {
    watched_ = watched;
    schedule();
}

void Surveyor::pin() {
    job_.cancel();
    pinDue_ = true;
    surveyed_ = {};
    survey();
}

void Surveyor::unpin() {
    pinDue_ = false;
    entries_[Pinned] = {"Pinned"};
    emit changed();
}

std::shared_ptr<const Baselines>
Surveyor::baselinesOf(const std::shared_ptr<const Network>& network, const std::stop_token& stop) {
    {
        const std::lock_guard lock(baselinesMutex_);
        if (baselinesNetwork_ == network)
            return baselines_;
    }
    auto found = std::make_shared<const Baselines>(findBaselines(*network, 0, stop));
    const std::lock_guard lock(baselinesMutex_);
    baselinesNetwork_ = network;
    return baselines_ = std::move(found);
}

void Surveyor::schedule() {
    const bool wanted =
        watched_ || entries_[SpanningTree].overlaid || entries_[ShortestPaths].overlaid;
    if (wanted)
        delay_.request();
}

void Surveyor::survey() {
    const std::shared_ptr<const Frame> frame = runner_.frame();
    const Style style = document_.scene().style;
    const bool atRest = !isMoving(runner_.activity());
    const auto subject = std::tuple(frame->state, style.cutoff, style.view, atRest);
    const auto before = std::exchange(surveyed_, subject);
    if (before == subject)
        return;
    // A survey of a network at rest solves it again, which is too slow to wait for.
    if (std::get<bool>(before) && !pinDue_)
        job_.cancel();
    if (!frame->state) {
        pinDue_ = false;
        take({});
        return;
    }
    job_.queue([this, frame, style, atRest](const std::stop_token& stop) {
        const auto baselines = baselinesOf(frame->network, stop);

        const auto measure = [&](bool solveAgain) {
            const DesignOptions options{.cutoff = style.cutoff, .solveAgain = solveAgain};
            const std::array<Entry, RoleCount> found{
                entryOf(assess(*frame->network, frame->network->scene->model, *frame->state,
                               *baselines, options, stop),
                        frame->state->measures.objective, *frame->network, style.view),
                {},
                entryOf(baselines->spanningTree, {}, *frame->network, style.view),
                entryOf(baselines->shortestPaths, {}, *frame->network, style.view)};
            return
                [this, found, model = frame->network->scene->model, last = solveAgain == atRest] {
                    take(found);
                    if (last && std::exchange(pinDue_, false)) {
                        entries_[Pinned] = entries_[Current];
                        entries_[Pinned].name =
                            model.dynamics == "beta"
                                ? QString("Pinned, β %1").arg(model.beta)
                                : QString::fromStdString("Pinned, " + model.dynamics);
                        entries_[Pinned].overlaid = true;
                        entries_[Pinned].model = model;
                        emit changed();
                    }
                };
        };
        if (atRest)
            job_.deliver(stop, measure(false));
        return measure(atRest);
    });
}

void Surveyor::take(const std::array<Entry, RoleCount>& found) {
    for (const Role role : {Current, SpanningTree, ShortestPaths})
        entries_[role] = {entries_[role].name, found[role].design, found[role].objective,
                          found[role].lines, entries_[role].overlaid};
    emit changed();
}

} // namespace physarum
