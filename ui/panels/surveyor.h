#pragma once

#include "analysis/design.h"
#include "document/document.h"
#include "render/subject.h"
#include "runner/job.h"
#include "runner/runner.h"
#include "runner/throttle.h"

#include <array>
#include <mutex>

namespace physarum {

/// Measures the running network in the background, beside the designs that it is compared with.
class Surveyor : public QObject {
    Q_OBJECT

public:
    enum Role { Current, Pinned, SpanningTree, ShortestPaths, RoleCount };
    struct Entry {
        QString name;
        /// Null while there is none.
        std::shared_ptr<const Design> design;
        /// Of the whole mesh, where the design was grown on one.
        std::optional<double> objective;
        std::shared_ptr<const std::vector<Polyline>> lines;
        bool overlaid = false;
        /// That of the objectives.
        Model model;
    };

    Surveyor(Document& document, Runner& runner);

    const Entry& entry(Role role) const { return entries_[role]; }

    std::vector<Overlay> overlays() const;
    void setOverlaid(Role role, bool overlaid);
    /// Nothing is measured unless someone watches, an overlay is on, or a pin is due.
    void setWatched(bool watched);
    void pin();
    void unpin();
    bool isCurrent() const { return !delay_.isDue() && !job_.isBusy(); }

    /// Any thread may call this. The last result is kept.
    std::shared_ptr<const Baselines> baselinesOf(const std::shared_ptr<const Network>& network,
                                                 const std::stop_token& stop);

signals:
    void changed();
    void failed(const QString& reason);

private:
    void schedule();
    void survey();
    void take(const std::array<Entry, RoleCount>& found);

    Document& document_;
    Runner& runner_;
    std::array<Entry, RoleCount> entries_{
        {{"This network"}, {"Pinned"}, {"Spanning tree"}, {"Shortest paths"}}};
    bool watched_ = false;
    bool pinDue_ = false;
    /// What the last survey was of: the state, the cutoff, the view, and whether it was at rest.
    std::tuple<std::shared_ptr<const State>, double, NetworkView, bool> surveyed_;
    Throttle delay_{300, [this] { survey(); }};

    std::mutex baselinesMutex_;
    std::shared_ptr<const Network> baselinesNetwork_;
    std::shared_ptr<const Baselines> baselines_;
    Job job_;
};

} // namespace physarum
