// Periodic functions and their steps, and ETVO's Fper.
#include <algorithm>
#include <atomic>
#include <climits>

#include "etvo/Fper/Fper.h"
#include "variant_access.h"

namespace dioid {
namespace detail {

namespace {

std::atomic<unsigned> event_placement{0};
std::atomic<unsigned> time_placement{0};

rust::Slice<const int> slice_of(const Periodic& function) {
    return {function.values.data(), function.values.size()};
}

bridge::StepData data_of(const Step& step) {
    return {step.left, step.rise, step.centre, step.span, step.right};
}
Step step_of(const bridge::StepData& step) {
    return {step.left, step.rise, step.centre, step.span, step.right};
}

/// The values at 0, 1, ... if a function of this period is within the limit.
template <class Value>
Periodic tabulated(std::size_t span, std::size_t rise, Value value) {
    entries_of_shape(1, span);
    if (std::max(span, rise) >= INT_MAX) throw_out_of_memory();
    Periodic function{std::vector<int>(span), static_cast<int>(rise)};
    for (std::size_t k = 0; k < span; k++) function.values[k] = value(static_cast<int>(k));
    return function;
}

std::string text_of(const bridge::TermData& term, Style style, bool with_exponent) {
    rust::String text;
    check(bridge::function_text(term, data_of(style), with_exponent, text));
    return std::string(text);
}

}  // namespace

unsigned placement_of(Kind kind) { return is_time(kind) ? time_placement : event_placement; }
void set_placement(Kind kind, unsigned placement) {
    (is_time(kind) ? time_placement : event_placement) = placement;
}

bridge::TermData data_of(const Periodic& function, int exponent) {
    bridge::TermData term{{}, function.rise, exponent};
    term.values.reserve(function.values.size());
    for (const int value : function.values) term.values.push_back(value);
    return term;
}

Periodic function_of(const bridge::TermData& term) {
    return {std::vector<int>(term.values.data(), term.values.data() + term.values.size()),
            term.rise};
}

bool Periodic::is_valid() const { return bridge::is_function(slice_of(*this), rise); }

int Periodic::at(long long k) const {
    int value = 0;
    check(bridge::function_at(slice_of(*this), rise, k, value));
    return value;
}

void Periodic::reduce() {
    const std::size_t parts = bridge::repetitions_of(slice_of(*this), rise);
    values.resize(values.size() / parts);
    rise /= static_cast<int>(parts);
}

bool Periodic::is_below(const Periodic& other) const {
    bool result = false;
    check(bridge::function_below(slice_of(*this), rise, slice_of(other), other.rise, result));
    return result;
}

Periodic Periodic::bound(const Periodic& other, bool maximum) const {
    bridge::TermData term{{}, 1, 0};
    check(bridge::function_bound(slice_of(*this), rise, slice_of(other), other.rise, maximum, term),
          GainError::of_functions);
    Periodic result = function_of(term);
    result.reduce();
    return result;
}

Periodic Periodic::extended(unsigned laps) const {
    const std::size_t times = std::max(laps, 1U);
    return tabulated(values.size() * times, rise * times, [this](int k) { return at(k); });
}

std::vector<Step> Periodic::steps(Kind kind) const {
    rust::Vec<bridge::StepData> found;
    check(bridge::steps_of(data_of(*this), data_of(style_of(kind)), found));
    std::vector<Step> steps(found.size());
    std::transform(found.begin(), found.end(), steps.begin(), step_of);
    return steps;
}

std::string Periodic::text(Style style) const { return text_of(data_of(*this), style, false); }
std::string Periodic::text(Style style, int exponent) const {
    return text_of(data_of(*this, exponent), style, true);
}

Step Step::placed(Kind kind, unsigned placement) const {
    bridge::StepData step = data_of(*this);
    check(bridge::place(step, {is_time(kind), placement, false}));
    return step_of(step);
}

int Step::at(Kind kind, int k) const {
    int value = 0;
    check(bridge::step_at(data_of(*this), is_time(kind), k, value));
    return value;
}

Periodic Step::function(Kind kind) const {
    return tabulated(span, rise, [&](int k) { return at(kind, k); });
}

std::string Step::text(Kind kind, unsigned version) const {
    if (version == 0 || (rise == 1 && span == 1)) {
        return std::string(bridge::step_text(data_of(*this), data_of(style_of(kind))));
    }
    const auto shift = [&](int by) {
        return by == 0 ? "" : (is_time(kind) ? "d" : "g") + std::to_string(by);
    };
    const std::string middle = centre == 0 ? "" : std::to_string(centre) + ":";
    return shift(left) + "(" + std::to_string(rise) + ":" + middle + std::to_string(span) + ")" +
           shift(right);
}

}  // namespace detail
}  // namespace dioid

namespace etvo {

namespace {

std::atomic<bool> auto_reduction{true};

std::size_t period_from(int number) { return std::max(std::llabs(number), 1LL); }

}  // namespace

void Fper::setAutoReduction(bool on) { auto_reduction = on; }
bool Fper::getAutoReductionState() { return auto_reduction; }

Fper::Fper(int domain, int codomain, const std::vector<int>& values)
    : function_(dioid::detail::tabulated(period_from(domain), period_from(codomain),
                                         [](int) { return 0; })) {
    setSeq(values);
}

void Fper::setSeq(const std::vector<int>& values) {
    const dioid::detail::Periodic given{values, function_.rise};
    if (values.size() == function_.values.size() && given.is_valid()) function_ = given;
    if (auto_reduction) reduce();
}

void Fper::setPeriodicity(int domain, int codomain) {
    auto changed =
        dioid::detail::tabulated(period_from(domain), period_from(codomain), [](int) { return 0; });
    const dioid::detail::Periodic kept{function_.values, changed.rise};
    function_ = kept.values.size() == changed.values.size() && kept.is_valid() ? kept : changed;
}

Fper Fper::combined(dioid::detail::Operation operation, dioid::detail::Kind kind,
                    const Fper& f) const {
    const auto result =
        variant(kind).apply(operation, f.variant(kind), dioid::detail::GainError::of_functions);
    const auto& terms = result.form(kind).transient;
    if (terms.empty())
        dioid::detail::throw_not_convertible("the result is not a periodic function");
    return Fper(terms[0].function);
}

std::vector<double> Fper::offsets() const {
    std::vector<double> offsets(function_.values.size());
    const double slope = static_cast<double>(getCodomPer()) / getDomPer();
    for (int k = 0; k < getDomPer(); k++) offsets[k] = function_.values[k] - (slope * k);
    return offsets;
}

double Fper::getyMax0() const {
    const std::vector<double> all = offsets();
    return *std::max_element(all.begin(), all.end());
}

double Fper::getyMin0() const {
    const std::vector<double> all = offsets();
    return *std::min_element(all.begin(), all.end());
}

std::string Fper::toString() const {
    std::string text = "[";
    for (const int value : function_.values) text += std::to_string(value) + " ";
    return text + "](" + std::to_string(getDomPer()) + "," + std::to_string(getCodomPer()) + ")";
}

}  // namespace etvo
