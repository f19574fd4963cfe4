#include "dioid/control.h"

#include <deque>

#include "access.h"

namespace dioid {
namespace detail {

namespace {

/// Lends the series of a problem.
class ProblemLender {
public:
    explicit ProblemLender(const ProblemView& problem)
        : resource_(*problem.resource), limit_(problem.iteration_limit) {
        for (const SubsystemView& each : problem.subsystems) {
            subsystems_.push_back(
                {bytes_of(each.name), lend(*each.transfer), lend(*each.reference)});
        }
    }

    const Packed& lend(const etvo::series& s) {
        operands_.emplace_back(s);
        return operands_.back().get();
    }

    bridge::ProblemView view() const {
        return {resource_.get(), {subsystems_.data(), subsystems_.size()}, limit_};
    }

private:
    Operand resource_;
    std::size_t limit_;
    std::deque<Operand> operands_;
    std::vector<bridge::SubsystemView> subsystems_;
};

void adopt_plans(rust::Vec<bridge::PlanResult>& results, control::Plan* plans) {
    for (std::size_t index = 0; index < results.size(); index++) {
        adopt(plans[index].input, taken(results[index].input));
        adopt(plans[index].output, taken(results[index].output));
        adopt(plans[index].reference, taken(results[index].reference));
        plans[index].relaxed = results[index].relaxed;
    }
}

}  // namespace

void solve(const ProblemView& problem, control::Plan* plans) {
    rust::Vec<bridge::PlanResult> results;
    check(bridge::solve(ProblemLender(problem).view(), results));
    adopt_plans(results, plans);
}

void update(const ProblemView& problem, Span<control::Plan> previous, long time,
            control::Plan* plans) {
    ProblemLender lender(problem);
    std::vector<Packed> inputs;  // Borrowed: these copies own nothing.
    inputs.reserve(previous.size());
    for (const control::Plan& plan : previous) inputs.push_back(lender.lend(plan.input));
    rust::Vec<bridge::PlanResult> results;
    check(bridge::update(lender.view(), {inputs.data(), inputs.size()}, time, results));
    adopt_plans(results, plans);
}

}  // namespace detail
}  // namespace dioid
