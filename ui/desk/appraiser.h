#pragma once

#include "desk/ground_cache.h"
#include "document/document.h"
#include "plan/link_figures.h"
#include "runner/job.h"
#include "runner/runner.h"
#include "runner/throttle.h"

namespace physarum {

/// Works out the figures of the network on screen, in the background: those of a plan at every
/// change, and those of the grown network while someone looks at them.
class Appraiser : public QObject {
    Q_OBJECT

public:
    /// Empty while `appraisal` is null.
    struct Result {
        std::shared_ptr<const PlanGround> ground;
        /// As they are drawn, in the order of the appraisal's.
        std::shared_ptr<const LinkNetwork> links;
        std::shared_ptr<const Appraisal> appraisal;
        /// These two take longer, and come later.
        std::optional<Metrics> metrics;
        std::shared_ptr<const LinkTable> table;
    };

    Appraiser(Document& document, Runner& runner, GroundCache& grounds);

    /// It may lag behind the scene by some edits, but is never of another plan.
    const Result& latest() const { return latest_; }
    /// The last result that had a table.
    const Result& tabulated() const { return tabulated_; }
    /// Indices into the links of one of those two.
    std::vector<int> selectedLinks(const Result& result) const;

    /// The stage of the build order that shows. Empty for the whole network.
    std::optional<int> stage() const { return stage_; }
    void setStage(std::optional<int> stage);

    void setWatched(const QObject* watcher, bool watched);
    bool isCurrent() const { return !delay_.isDue() && !job_.isBusy() && !slowJob_.isBusy(); }

signals:
    void changed();
    void failed(const QString& reason);

private:
    /// All that a result depends on.
    struct Question {
        std::shared_ptr<const Network> network;
        Shared<std::vector<Plan>> plans;
        std::shared_ptr<const State> state;
        double cutoff = 0;
        NetworkView view{};
        bool operator==(const Question&) const = default;
    };

    void clear();
    void follow();
    void askAboutPlan();
    void askAboutGrown();
    Job::Delivery answer(const std::shared_ptr<const Network>& network,
                         std::shared_ptr<const LinkNetwork> links, const Goal& goal, bool grown,
                         const std::stop_token& stop);
    void complete();

    Document& document_;
    Runner& runner_;
    GroundCache& grounds_;
    std::string plan_;
    Question asked_;
    Result latest_;
    Result tabulated_;
    std::optional<int> stage_;
    std::set<const QObject*> watchers_;
    Throttle delay_{250, [this] { askAboutGrown(); }};
    Job job_;
    Job slowJob_;
};

} // namespace physarum
