#include <algorithm>

#include "grids.h"
#include "variant_access.h"

namespace dioid {
namespace detail {

namespace {

const bridge::VariantSeries& value_of(const Variant& a) { return *a.state().value; }

/// The series that `fill` writes.
template <class Fill>
Variant made(Fill fill, GainError error = GainError::of_series) {
    auto state = std::make_shared<Variant::State>();
    check(fill(*state->value), error);
    return Variant(std::move(state));
}

template <class T>
Variant from_core(Kind kind, const Grid<T>& core) {
    return made([&](auto& result) {
        return bridge::from_core(is_time(kind), GridLender(core).view(), result);
    });
}

template <class T>
void fill_core(const Variant& a, Kind kind, unsigned ratio, bool greatest, Grid<T>& result) {
    bridge::MatrixResult answer{0, 0, {}};
    check(bridge::core_of(value_of(a), is_time(kind), ratio, greatest, answer));
    adopt(result, answer);
}

Variant sum_of(Kind kind, const std::vector<VariantTerm>& terms) {
    std::vector<bridge::TermData> data;
    data.reserve(terms.size());
    for (const VariantTerm& term : terms) data.push_back(data_of(term.function, term.exponent));
    const auto fill = [&](auto& result) {
        return bridge::sum_of_terms(is_time(kind), {data.data(), data.size()}, result);
    };
    return made(fill, GainError::of_functions);
}

std::vector<VariantTerm> terms_of(const rust::Vec<bridge::TermData>& data) {
    std::vector<VariantTerm> terms;
    terms.reserve(data.size());
    for (const bridge::TermData& term : data) terms.push_back({function_of(term), term.exponent});
    return terms;
}

std::vector<bridge::VariantEntryView> entries_of(const Grid<Variant>& grid) {
    std::vector<bridge::VariantEntryView> entries;
    for (std::size_t index = 0; index < grid.size(); index++) {
        if (grid.find(index) == nullptr) continue;
        entries.push_back(
            {index / grid.columns(), index % grid.columns(), value_of(*grid.find(index))});
    }
    return entries;
}

/// ETVO's matrices pass on what the operation on their entries throws.
GainError gain_error_of(Operation operation, const std::vector<bridge::VariantEntryView>& a,
                        const std::vector<bridge::VariantEntryView>& b) {
    if (operation == Operation::inf) return GainError::of_cores;
    const auto has_periodic = [](const std::vector<bridge::VariantEntryView>& entries) {
        return std::any_of(entries.begin(), entries.end(), [](const auto& entry) {
            return bridge::summary(entry.value).is_periodic;
        });
    };
    const bool of_series = operation == Operation::star || (has_periodic(a) && has_periodic(b));
    return of_series ? GainError::of_series : GainError::of_functions;
}

}  // namespace

Variant::State& Variant::state() const {
    // Never destroyed, so that it also serves static destructors.
    static auto* const epsilon = new State();
    return state_ != nullptr ? *state_ : *epsilon;
}

Variant::Variant(const etvo::series& ordinary)
    : Variant(made(
          [&](auto& result) { return bridge::from_series(Operand(ordinary).get(), result); })) {}
Variant::Variant(Kind kind, const std::vector<VariantTerm>& terms) : Variant(sum_of(kind, terms)) {}
Variant::Variant(Kind kind, const Grid<etvo::poly>& core) : Variant(from_core(kind, core)) {}
Variant::Variant(Kind kind, const Grid<etvo::series>& core) : Variant(from_core(kind, core)) {}

Variant Variant::cyclic(char letter, const std::vector<std::int64_t>& numbers) {
    return made([&](auto& result) {
        return bridge::cyclic(letter, {numbers.data(), numbers.size()}, result);
    });
}

bool Variant::is_epsilon() const { return bridge::summary(value_of(*this)).is_epsilon; }
bool Variant::is_top() const { return bridge::summary(value_of(*this)).is_top; }
bool Variant::is_periodic() const { return bridge::summary(value_of(*this)).is_periodic; }
unsigned Variant::rise() const {
    return static_cast<unsigned>(bridge::summary(value_of(*this)).rise);
}
unsigned Variant::span() const {
    return static_cast<unsigned>(bridge::summary(value_of(*this)).span);
}

const VariantForm& Variant::form(Kind kind, bool right) const {
    const std::lock_guard<std::mutex> lock(state().forms_lock);
    auto& known = state().forms.at((is_time(kind) ? 2 : 0) + (right ? 1 : 0));
    if (known == nullptr) {
        bridge::FormData data{{}, {}, 0, 0};
        if (!is_top()) check(bridge::form_of(value_of(*this), is_time(kind), right, data));
        known.reset(new VariantForm{
            terms_of(data.transient), terms_of(data.pattern), {data.gamma, data.delta}});
    }
    return *known;
}

Variant Variant::terms_until(Kind kind, int last) const {
    if (is_top()) return *this;
    return made([&](auto& result) {
        return bridge::terms_until(value_of(*this), is_time(kind), last, result);
    });
}

etvo::series Variant::response(Kind kind, int shift) const {
    etvo::series result;
    check(bridge::response(value_of(*this), is_time(kind), shift,
                           Access::storage(result).value().packed()));
    return result;
}

void Variant::core(Kind kind, unsigned ratio, bool greatest, Grid<etvo::poly>& result) const {
    fill_core(*this, kind, ratio, greatest, result);
}

void Variant::core(Kind kind, unsigned ratio, bool greatest, Grid<etvo::series>& result) const {
    fill_core(*this, kind, ratio, greatest, result);
}

std::string Variant::text(Style style, bool right, bool as_series) const {
    rust::String text;
    check(bridge::text(value_of(*this), data_of(style), right, as_series, text));
    return std::string(text);
}

Variant Variant::apply(Operation operation, const Variant& other, GainError error) const {
    return made(
        [&](auto& result) {
            return bridge::variant(operation, value_of(*this), value_of(other), result);
        },
        error);
}

bool Variant::operator==(const Variant& other) const {
    return bridge::variant_equal(value_of(*this), value_of(other));
}

bool Variant::operator<=(const Variant& other) const {
    bool result = false;
    check(bridge::variant_below(value_of(*this), value_of(other), result));
    return result;
}

Grid<Variant> combine(Operation operation, const Grid<Variant>& a, const Grid<Variant>& b) {
    const auto first = entries_of(a);
    const auto second = entries_of(b);
    bridge::VariantMatrixResult answer{0, 0, {}};
    check(bridge::variant_matrix(operation, {a.rows(), a.columns(), {first.data(), first.size()}},
                                 {b.rows(), b.columns(), {second.data(), second.size()}}, answer),
          gain_error_of(operation, first, second));
    Grid<Variant> result(answer.rows, answer.columns);
    for (bridge::VariantEntryResult& entry : answer.entries) {
        // A swap, since Rust would not drop a box that has been moved from.
        auto state = std::make_shared<Variant::State>();
        state->value.swap(entry.value);
        result[entry.index] = Variant(std::move(state));
    }
    return result;
}

}  // namespace detail
}  // namespace dioid
