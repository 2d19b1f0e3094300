#pragma once

#include "analysis/metrics.h"
#include "runner/job.h"
#include "scene/network.h"

#include <QWidget>

class QLabel;
class QPushButton;

namespace physarum {

class Chart;
class Document;
class Runner;
class Surveyor;

/// Sweeps β in the background, and plots length against detour and against fault tolerance.
class TradeOffPanel : public QWidget {
    Q_OBJECT

public:
    struct Result {
        double beta = 1;
        Metrics metrics;
    };

    TradeOffPanel(Document& document, Runner& runner, Surveyor& surveyor);

    /// Stops a sweep that is running.
    void sweep();
    const std::vector<Result>& results() const { return results_; }
    bool isSweeping() const { return job_.isBusy(); }

private:
    void clear();
    void follow();
    void plot(Chart& chart, const char* title, Metric Metrics::*metric);
    void choose(const Chart& chart, int point);

    Document& document_;
    Runner& runner_;
    Surveyor& surveyor_;
    Chart* detour_;
    Chart* tolerance_;
    QPushButton* button_;
    QLabel* note_;
    std::shared_ptr<const Scene> swept_;
    std::vector<Result> results_;
    /// The spanning tree's and the shortest paths'.
    std::vector<Metrics> baselines_;
    Job job_;
};

} // namespace physarum
