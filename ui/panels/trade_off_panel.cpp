#include "panels/trade_off_panel.h"

#include "analysis/branching.h"
#include "analysis/sweep.h"
#include "panels/surveyor.h"
#include "render/palette.h"
#include "scene/edits.h"
#include "widgets/chart.h"
#include "widgets/labels.h"

#include <QHBoxLayout>
#include <QPushButton>

namespace physarum {
namespace {

constexpr std::array betas{1.0, 1.05, 1.1, 1.15, 1.2, 1.3, 1.4, 1.5, 1.6};

QString labelOf(double beta) {
    return QString("β %1").arg(beta);
}

bool sameSweep(const Scene& before, Scene after) {
    after.model.dynamics = before.model.dynamics;
    after.model.beta = before.model.beta;
    return before.style.cutoff == after.style.cutoff && sameButForLooks(before, after);
}

} // namespace

TradeOffPanel::TradeOffPanel(Document& document, Runner& runner, Surveyor& surveyor)
    : document_(document), runner_(runner), surveyor_(surveyor), detour_(new Chart),
      tolerance_(new Chart), button_(new QPushButton), note_(newNote()) {
    describe(button_, "Sweep", "Solve for each β from 1 to 1.6, in the background");
    describe(detour_, "Detour against length", "Click a point to see that network");
    describe(tolerance_, "Fault tolerance against length", "Click a point to see that network");
    auto* side = new QVBoxLayout;
    side->addWidget(button_);
    side->addWidget(note_, 1, Qt::AlignTop);
    button_->setFixedWidth(130);
    note_->setFixedWidth(130);
    auto* layout = new QHBoxLayout(this);
    layout->setContentsMargins(12, 6, 6, 2);
    layout->addLayout(side);
    for (Chart* chart : {detour_, tolerance_}) {
        layout->addWidget(chart, 1);
        connect(chart, &Chart::pointClicked, this,
                [this, chart](int point) { choose(*chart, point); });
    }
    connect(button_, &QPushButton::clicked, this, &TradeOffPanel::sweep);
    connect(&job_, &Job::failed, this, [this](const QString& reason) {
        follow();
        note_->setText(sentence(reason));
    });
    connect(&document, &Document::replaced, this, &TradeOffPanel::clear);
    connect(&document, &Document::changed, this, [this] {
        if (swept_ && !sameSweep(*swept_, document_.scene()))
            clear();
        else if (swept_)
            follow();
    });
    follow();
}

void TradeOffPanel::clear() {
    job_.cancel();
    swept_.reset();
    results_.clear();
    baselines_.clear();
    follow();
}

void TradeOffPanel::sweep() {
    if (job_.isBusy()) {
        job_.cancel();
        follow();
        return;
    }
    clear();
    swept_ = document_.sharedScene();
    job_.restart([this, scene = swept_,
                  shown = runner_.frame()->network](const std::stop_token& stop) {
        const auto network =
            shown && sameButForLooks(*shown->scene, *scene)
                ? shown
                : std::make_shared<const Network>(buildNetwork(*scene, shown.get(), stop));
        if (const std::string why = network->whyIdle(); !why.empty())
            throw Error(why);
        const auto baselines = surveyor_.baselinesOf(network, stop);
        for (const double beta : betas) {
            const DesignOptions options{.cutoff = scene->style.cutoff, .solveAgain = false};
            job_.deliver(stop, [this, baselines,
                                result =
                                    Result{beta, sweepPoint(*network, withBeta(scene->model, beta),
                                                            *baselines, options, stop)
                                                     .design.metrics}] {
                results_.push_back(result);
                baselines_ = {baselines->spanningTree.metrics, baselines->shortestPaths.metrics};
                follow();
            });
        }
        return [this] { follow(); };
    });
    follow();
}

void TradeOffPanel::follow() {
    button_->setText(job_.isBusy() ? "Stop" : "Sweep β");
    note_->setText(job_.isBusy()
                       ? QString("Solved %1 of %2…").arg(results_.size()).arg(betas.size())
                   : results_.empty() ? "What does a shorter network cost in detours and in safety?"
                                      : "Click a point to see that network.");
    plot(*detour_, "Detour", &Metrics::detour);
    plot(*tolerance_, "Fault tolerance", &Metrics::faultTolerance);
}

void TradeOffPanel::plot(Chart& chart, const char* title, Metric Metrics::*metric) {
    const Scene& scene = document_.scene();
    Chart::Content content{.x = {"length ÷ spanning tree's"},
                           .y = {title},
                           .placeholder = QString("%1 against length").arg(title)};
    const auto add = [&](Chart::Series& series, const Metrics& metrics, const QString& text) {
        if (metrics.lengthRatio.value && (metrics.*metric).value) {
            series.points.push_back({*metrics.lengthRatio.value, *(metrics.*metric).value});
            series.texts << text;
        }
    };
    Chart::Series grown{{}, seriesColour(Surveyor::Current, scene.style.theme)};
    for (const Result& result : results_)
        add(grown, result.metrics, labelOf(result.beta));
    if (const auto beta = betaOf(scene.model))
        content.markedPoint = grown.texts.indexOf(labelOf(*beta));
    content.series.push_back(std::move(grown));
    for (std::size_t i = 0; i < baselines_.size(); ++i) {
        const auto role = i == 0 ? Surveyor::SpanningTree : Surveyor::ShortestPaths;
        add(content.series.emplace_back(Chart::Series{{}, seriesColour(role, scene.style.theme)}),
            baselines_[i], surveyor_.entry(role).name);
    }
    chart.setContent(std::move(content));
}

void TradeOffPanel::choose(const Chart& chart, int point) {
    const QString label = chart.content().series.front().texts[point];
    const double beta = *std::find_if(betas.begin(), betas.end(),
                                      [&](double other) { return labelOf(other) == label; });
    // Above 1 the result depends on the start, so this goes the way that the sweep went.
    runner_.reset();
    document_.edit("Change Branching",
                   [beta](Scene& scene) { scene.model = withBeta(scene.model, beta); });
    runner_.solve();
}

} // namespace physarum
