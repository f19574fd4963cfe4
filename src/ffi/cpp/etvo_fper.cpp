#include <algorithm>

#include "etvo/Fper/Fper.h"
#include "variant_access.h"

using dioid::detail::Periodic;

namespace etvo {

namespace {

std::atomic<bool> auto_reduction{true};

Periodic zeros_with_periods(int domain, int codomain) {
    const auto period = [](int number) { return std::max(std::llabs(number), 1LL); };
    return Periodic::zeros(period(domain), period(codomain));
}

/// Gives the function these values, if they are one period of a function of its slope.
void take_if_fitting(Periodic& function, const std::vector<int>& values) {
    if (values.size() == function.values.size() &&
        dioid::detail::answer_of<bool>(
            dioid::bridge::is_function,
            dioid::bridge::TermView{{values.data(), values.size()}, function.rise, 0})) {
        function.values = values;
    }
}

}  // namespace

void Fper::setAutoReduction(bool on) { auto_reduction = on; }
bool Fper::getAutoReductionState() { return auto_reduction; }

Fper::Fper(int domain, int codomain, const std::vector<int>& values)
    : function_(zeros_with_periods(domain, codomain)) {
    setSeq(values);
}

void Fper::setSeq(const std::vector<int>& values) {
    take_if_fitting(function_, values);
    if (auto_reduction) reduce();
}

void Fper::setPeriodicity(int domain, int codomain) {
    Periodic changed = zeros_with_periods(domain, codomain);
    take_if_fitting(changed, function_.values);
    function_ = std::move(changed);
}

std::string Fper::toString() const {
    std::string text = "[";
    for (const int value : function_.values) text += std::to_string(value) + " ";
    return text + "](" + std::to_string(getDomPer()) + "," + std::to_string(getCodomPer()) + ")";
}

}  // namespace etvo
