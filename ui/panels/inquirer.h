#pragma once

#include "analysis/reduction.h"
#include "document/document.h"
#include "runner/job.h"
#include "runner/runner.h"
#include "runner/throttle.h"

namespace physarum {

/// Asks the running network about what is selected, in the background.
class Inquirer : public QObject {
    Q_OBJECT

public:
    struct Answer {
        std::shared_ptr<const Network> network;
        /// Of the selected terminal or demand, on each edge of that network.
        std::shared_ptr<const std::vector<double>> flows;
        std::optional<Link> link;
        /// A line for each of the demands that use the link most.
        QStringList users;
    };

    Inquirer(Document& document, Runner& runner);

    const Answer& answer() const { return answer_; }
    /// A new selection turns the light on, and an edit off: one wants to see all that it changes.
    bool lightsFlow() const { return lightsFlow_; }
    void setLightsFlow(bool on);

    /// Closes the selected link, and plays.
    void closeLink();
    /// What the last closure has cost so far. Empty once the scene has moved on.
    QString closureReport() const;

signals:
    void changed();
    void failed(const QString& reason);

private:
    struct Closure {
        std::shared_ptr<const Scene> scene;
        std::size_t unserved = 0;
        std::optional<double> objectiveBefore;
    };

    void schedule();
    void ask();

    Document& document_;
    Runner& runner_;
    Answer answer_;
    bool lightsFlow_ = false;
    std::shared_ptr<const State> asked_;
    std::optional<Closure> closure_;
    Throttle delay_{120, [this] { ask(); }};
    Job job_;
    Job closureJob_;
};

} // namespace physarum
