#include <algorithm>
#include <atomic>

#include "etvo/Fper/Fper.h"

using dioid::detail::Periodic;

namespace etvo {

namespace {

std::atomic<bool> auto_reduction{true};

}  // namespace

void Fper::setAutoReduction(bool on) { auto_reduction = on; }
bool Fper::getAutoReductionState() { return auto_reduction; }

Periodic Fper::zeros_with_periods(int domain, int codomain) {
    const auto period = [](int number) { return std::max(std::llabs(number), 1LL); };
    return Periodic::zeros(period(domain), period(codomain));
}

void Fper::setPeriodicity(int domain, int codomain) {
    Periodic changed = zeros_with_periods(domain, codomain);
    changed.take_if_fitting(function_.values);
    function_ = std::move(changed);
}

}  // namespace etvo
