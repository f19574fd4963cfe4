#include "dioid/control.h"

#include <deque>

#include "access.h"

namespace dioid {
namespace control {

namespace {

/// Lends the series of a problem.
class Lender {
public:
    explicit Lender(const Problem& problem)
        : resource_(problem.resource), limit_(problem.iteration_limit) {
        for (const Subsystem& each : problem.subsystems) {
            subsystems_.push_back(
                {detail::bytes_of(each.name), lend(each.transfer), lend(each.reference)});
        }
    }

    const detail::Packed& lend(const etvo::series& s) {
        operands_.emplace_back(s);
        return operands_.back().get();
    }

    bridge::ProblemView view() const {
        return {resource_.get(), {subsystems_.data(), subsystems_.size()}, limit_};
    }

private:
    detail::Operand resource_;
    std::size_t limit_;
    std::deque<detail::Operand> operands_;
    std::vector<bridge::SubsystemView> subsystems_;
};

std::vector<Plan> adopted(rust::Vec<bridge::PlanResult>& results) {
    std::vector<Plan> plans(results.size());
    for (std::size_t index = 0; index < plans.size(); index++) {
        detail::adopt(plans[index].input, detail::taken(results[index].input));
        detail::adopt(plans[index].output, detail::taken(results[index].output));
        detail::adopt(plans[index].reference, detail::taken(results[index].reference));
        plans[index].relaxed = results[index].relaxed;
    }
    return plans;
}

}  // namespace

std::vector<Plan> Problem::solve() const {
    rust::Vec<bridge::PlanResult> results;
    detail::check(bridge::solve(Lender(*this).view(), results));
    return adopted(results);
}

std::vector<Plan> Problem::update(const std::vector<Plan>& previous, long time) const {
    Lender lender(*this);
    std::vector<detail::Packed> inputs;  // Borrowed: these copies own nothing.
    inputs.reserve(previous.size());
    for (const Plan& plan : previous) inputs.push_back(lender.lend(plan.input));
    rust::Vec<bridge::PlanResult> results;
    detail::check(bridge::update(lender.view(), {inputs.data(), inputs.size()}, time, results));
    return adopted(results);
}

}  // namespace control
}  // namespace dioid
