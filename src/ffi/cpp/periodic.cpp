// Periodic functions, their steps and the terms that hold one.
#include <algorithm>
#include <atomic>
#include <climits>

#include "variant_access.h"

namespace dioid {
namespace detail {

namespace {

std::atomic<unsigned> event_placement{0};
std::atomic<unsigned> time_placement{0};

bridge::StepData data_of(const Step& step) {
    return {step.left, step.rise, step.centre, step.span, step.right};
}
Step step_of(const bridge::StepData& step, unsigned placement) {
    return {step.left, step.rise, step.centre, step.span, step.right, placement};
}

rust::Slice<int> values_of(Periodic& function) {
    return {function.values.data(), function.values.size()};
}

/// The function of the result has no values if that is epsilon or top.
VariantTerm combined(Operation operation, Kind kind, TermView a, TermView b) {
    bridge::TermData result{{}, 1, 0};
    check(bridge::term(operation, is_time(kind), data_of(a), data_of(b), result),
          GainError::of_functions);
    return term_of(result);
}

Text term_text(TermView term, Style style, bool with_exponent) {
    rust::String text;
    check(bridge::function_text(data_of(term), data_of(style), with_exponent, text));
    return copy_of(text);
}

}  // namespace

unsigned placement_of(Kind kind) { return is_time(kind) ? time_placement : event_placement; }
void set_placement(Kind kind, unsigned placement) {
    (is_time(kind) ? time_placement : event_placement) = placement;
}

VariantTerm term_of(const bridge::TermData& term) {
    return {{Array<int>({term.values.data(), term.values.size()}), term.rise}, term.exponent};
}

Periodic Periodic::zeros(std::uint64_t span, std::uint64_t rise) try {
    const auto count = static_cast<std::size_t>(std::min<std::uint64_t>(span, SIZE_MAX));
    if (count > 1) check_shape(1, count);
    if (std::max(span, rise) >= INT_MAX) throw_overflow("period");
    return {Array<int>(count), static_cast<int>(rise)};
} catch (const std::bad_alloc&) {
    throw_out_of_memory();
}

Periodic Periodic::cyclic(char letter, Span<std::int64_t> numbers) {
    bridge::TermData result{{}, 1, 0};
    check(bridge::cyclic(letter, {numbers.data(), numbers.size()}, result));
    return term_of(result).function;
}

void Periodic::take_if_fitting(Span<int> given) {
    const bridge::TermView proposed{{given.data(), given.size()}, rise, 0};
    if (given.size() == values.size() && answer_of<bool>(bridge::is_function, proposed))
        std::copy(given.begin(), given.end(), values.data());
}

int Periodic::at(long long k) const {
    return answer_of<int>(bridge::function_at, data_of(*this), k);
}

void Periodic::reduce() {
    if (values.size() == 1 || rise == 1) return;
    const std::size_t parts = answer_of<std::size_t>(bridge::repetitions_of, data_of(*this));
    values.keep_first(values.size() / parts);
    rise /= static_cast<int>(parts);
}

bool Periodic::is_below(const Periodic& other) const {
    return answer_of<bool>(bridge::function_below, data_of(*this), data_of(other));
}

Periodic Periodic::apply(Operation operation, Kind kind, const Periodic& other) const {
    VariantTerm result = combined(operation, kind, {*this, 0}, {other, 0});
    if (result.function.values.size() == 0)
        throw_not_convertible("the result is not a periodic function");
    return std::move(result.function);
}

Periodic Periodic::extended(unsigned laps) const {
    const std::uint64_t times = std::max(laps, 1U);
    Periodic result = zeros(values.size() * times, rise * times);
    check(bridge::function_values(data_of(*this), values_of(result)));
    return result;
}

double Periodic::intercept(bool highest) const {
    return answer_of<double>(bridge::intercept, data_of(*this), highest);
}

Array<Step> Periodic::steps(Kind kind) const {
    const Style style = style_of(kind);
    // Most operators have a few steps, and a second allocation would double their cost.
    std::array<bridge::StepData, 16> few;
    const std::size_t most = std::min<std::size_t>(values.size(), rise);
    std::vector<bridge::StepData> many(most > few.size() ? most : 0);
    bridge::StepData* found = many.empty() ? few.data() : many.data();
    std::size_t count = 0;
    check(bridge::steps_of(data_of(*this), data_of(style), {found, most}, count));
    Array<Step> steps(count);
    std::transform(found, found + count, steps.data(),
                   [&](const bridge::StepData& step) { return step_of(step, style.placement); });
    return steps;
}

Text Periodic::text(Style style) const { return term_text({*this, 0}, style, false); }

Text Periodic::table() const {
    std::string text = "[";
    for (const int value : values) text += std::to_string(value) + " ";
    return Text(text + "](" + std::to_string(values.size()) + "," + std::to_string(rise) + ")");
}

VariantTerm TermView::apply(Operation operation, Kind kind, TermView other) const {
    constexpr unsigned not_a_monomial_number = 105;
    VariantTerm result = combined(operation, kind, *this, other);
    if (result.function.values.size() == 0)
        throw etvo::etvoException(not_a_monomial_number, "the result is not a monomial");
    return result;
}

bool TermView::is_below(Kind kind, TermView other) const {
    if (!is_finite() || !other.is_finite()) return Variant(kind, *this) <= Variant(kind, other);
    if (is_time(kind)) return exponent >= other.exponent && function.is_below(other.function);
    return exponent <= other.exponent && other.function.is_below(function);
}

Text TermView::text(Style style) const { return term_text(*this, style, true); }

Step Step::placed(Kind kind, unsigned where) const {
    bridge::StepData step = data_of(*this);
    check(bridge::place(step, {is_time(kind), where, false}));
    return step_of(step, where);
}

int Step::at(Kind kind, int k) const {
    return answer_of<int>(bridge::step_at, data_of(*this), is_time(kind), k);
}

bool Step::is_below(Kind kind, const Step& other) const {
    return answer_of<bool>(bridge::step_below, data_of(*this), data_of(other), is_time(kind));
}

Periodic Step::function(Kind kind) const {
    Periodic result = Periodic::zeros(span, rise);
    check(bridge::step_values(data_of(*this), is_time(kind), values_of(result)));
    return result;
}

Text Step::text(Kind kind, unsigned version) const {
    if (version == 0 || (rise == 1 && span == 1)) {
        return copy_of(
            answer_of<rust::String>(bridge::step_text, data_of(*this), data_of(style_of(kind))));
    }
    const auto shift = [&](int by) {
        return by == 0 ? "" : (is_time(kind) ? "d" : "g") + std::to_string(by);
    };
    const std::string middle = centre == 0 ? "" : std::to_string(centre) + ":";
    return Text(shift(left) + "(" + std::to_string(rise) + ":" + middle + std::to_string(span) +
                ")" + shift(right));
}

}  // namespace detail
}  // namespace dioid
