// Just-in-time schedules for subsystems that share a resource.
#ifndef DIOID_CONTROL_H
#define DIOID_CONTROL_H

#include <string>
#include <utility>
#include <vector>

#include "etvo/wrapperMMGD/seriesWrapper.h"

namespace dioid {
namespace control {

/// A user of the resource. Its input takes one unit, and its output gives that unit back.
struct Subsystem {
    /// What errors call it.
    std::string name;
    /// From input to output. It may include the resource's own loop, as H.[beta.H]*, or not.
    etvo::series transfer;
    /// The dates by which the outputs are due.
    etvo::series reference;
};

/// What one subsystem is to do.
struct Plan {
    /// When it takes the resource.
    etvo::series input;
    /// When it gives the resource back.
    etvo::series output;
    /// The reference that it meets.
    etvo::series reference;
    /// Whether that is later than the one asked for.
    bool relaxed = false;
};

}  // namespace control

namespace detail {

struct SubsystemView {
    Span<char> name;
    const etvo::series* transfer;
    const etvo::series* reference;
};

struct ProblemView {
    const etvo::series* resource;
    Span<SubsystemView> subsystems;
    std::size_t iteration_limit;
};

/// These write a plan for each subsystem.
void solve(const ProblemView& problem, control::Plan* plans);
void update(const ProblemView& problem, Span<control::Plan> previous, long time,
            control::Plan* plans);

}  // namespace detail

namespace control {

/// Subsystems and the resource that they share. A failure is an etvo::etvoException that names the
/// subsystem: number 1014 if it is infeasible, and 1015 if it has not settled at the iteration
/// limit.
class Problem {
public:
    explicit Problem(etvo::series beta, std::vector<Subsystem> users = {})
        : resource(std::move(beta)), subsystems(std::move(users)) {}

    /// The latest inputs that meet the references, a plan for each subsystem.
    std::vector<Plan> solve() const {
        std::vector<Plan> plans(subsystems.size());
        detail::solve({&resource, views(), iteration_limit}, plans.data());
        return plans;
    }
    /// New plans for the present references that keep the previous firings before `time`. A
    /// reference that can no longer be met is relaxed by the least amount. The previous plans must
    /// be in the present order of the subsystems.
    std::vector<Plan> update(const std::vector<Plan>& previous, long time) const {
        std::vector<Plan> plans(subsystems.size());
        detail::update({&resource, views(), iteration_limit}, previous, time, plans.data());
        return plans;
    }

    /// gd(n, t) for n units that each recover for a time t after use.
    etvo::series resource;
    /// The highest priority first.
    std::vector<Subsystem> subsystems;
    /// The most iterations for one fixed point.
    std::size_t iteration_limit = 10000;

private:
    std::vector<detail::SubsystemView> views() const {
        std::vector<detail::SubsystemView> all;
        all.reserve(subsystems.size());
        for (const Subsystem& each : subsystems)
            all.push_back({each.name, &each.transfer, &each.reference});
        return all;
    }
};

}  // namespace control
}  // namespace dioid

#endif
