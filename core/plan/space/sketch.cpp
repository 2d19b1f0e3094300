#include "plan/space/sketch.h"

namespace physarum {

Trace traceOf(const Course& course, Point from, Point to) {
    if (!course.trace)
        return {{from, 0, false}, {to, course.cost, false}};
    Trace trace = *course.trace;
    if (distance(trace.front().at, from) > distance(trace.back().at, from)) {
        std::reverse(trace.begin(), trace.end());
        for (std::size_t i = trace.size() - 1; i > 0; --i)
            trace[i].cost = trace[i - 1].cost;
        trace.front().cost = 0;
    }
    trace.front().at = from;
    trace.back().at = to;
    return trace;
}

Course courseOf(Trace trace) {
    Course course;
    for (std::size_t i = 1; i < trace.size(); ++i) {
        course.cost += trace[i].cost;
        course.length += distance(trace[i - 1].at, trace[i].at);
    }
    if (trace.size() > 2)
        course.trace = std::make_shared<const Trace>(std::move(trace));
    return course;
}

} // namespace physarum
