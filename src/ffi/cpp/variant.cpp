#include <algorithm>

#include "grids.h"
#include "variant_access.h"

namespace dioid {
namespace detail {

namespace {

/// Up to this many terms or pairs of terms, an operation is quicker on the terms themselves than on
/// the columns of a series, even when those are at hand.
constexpr std::size_t few_terms = 32;

using Views = std::vector<bridge::TermView>;

rust::Slice<const bridge::TermView> slice_of(const Views& views) {
    return {views.data(), views.size()};
}

template <class List>
Views views_of(const List& terms) {
    Views views;
    views.reserve(terms.size());
    for (const auto& term : terms) views.push_back(data_of(term.function, term.exponent));
    return views;
}

const bridge::VariantSeries& value_of(const Variant& a) { return a.state().series(); }

/// The series that `fill` writes.
template <class Fill>
SeriesBox boxed(Fill fill, GainError error = GainError::of_series) {
    SeriesBox value = bridge::new_variant();
    check(fill(*value), error);
    return value;
}

template <class Fill>
Variant made(Fill fill, GainError error = GainError::of_series) {
    return variant_of(boxed(fill, error));
}

Variant listed(Kind kind, std::vector<VariantTerm> terms) {
    if (terms.empty()) return {};
    return {Raw::data, new Variant::State(kind, std::move(terms))};
}

Variant listed(Kind kind, const rust::Vec<bridge::TermData>& data) {
    std::vector<VariantTerm> terms(data.size());
    std::transform(data.data(), data.data() + terms.size(), terms.begin(), term_of);
    return listed(kind, std::move(terms));
}

SeriesBox series_of(Kind kind, const Views& terms) {
    return boxed(
        [&](auto& result) { return bridge::sum_of_terms(is_time(kind), slice_of(terms), result); },
        GainError::of_functions);
}

/// False if the operation must be done on series, which then give the answer or the error.
bool apply_to_terms(Operation operation, Kind kind, const Views& a, const Views& b,
                    Variant& result) {
    rust::Vec<bridge::TermData> terms;
    if (!bridge::terms(operation, is_time(kind), slice_of(a), slice_of(b), terms)) return false;
    result = listed(kind, terms);
    return true;
}

bool are_listed_alike(const Variant::State& a, const Variant::State& b) {
    return a.is_listed && b.is_listed && a.kind == b.kind;
}

Variant from_term(Kind kind, TermView term) {
    if (!term.is_finite()) return variant_of(series_of(kind, {data_of(term)}));
    std::vector<VariantTerm> terms;
    terms.push_back({term.function, term.exponent});
    terms[0].function.reduce();
    return listed(kind, std::move(terms));
}

Variant from_terms(Kind kind, const Views& terms) {
    Variant sum;
    if (terms.size() <= few_terms && apply_to_terms(Operation::oplus, kind, terms, {}, sum))
        return sum;
    return variant_of(series_of(kind, terms));
}

bridge::GainData gain_of(const Variant::State& a) {
    if (a.terms.size() != 1) return answer_of<bridge::GainData>(bridge::gain_of, a.series());
    const Periodic& only = a.terms[0].function;
    return {static_cast<unsigned>(only.rise), static_cast<unsigned>(only.values.size())};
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
    adopt_entries(result, answer);
}

}  // namespace

Variant::State::State(SeriesBox value)
    : summary(answer_of<bridge::SummaryData>(bridge::summary, *value)), is_listed(false) {
    known_series.get([&] { return std::move(value); });
}

Variant::State::State(Kind of, std::vector<VariantTerm> list)
    : summary{false, false, false, false}, kind(of), terms(std::move(list)) {}

const bridge::VariantSeries& Variant::State::series() const {
    return *known_series.get([&] { return series_of(kind, views_of(terms)); });
}

const Variant::State& Variant::state() const noexcept {
    if (state_ != nullptr) return *state_;
    // Never destroyed, so that it also serves static destructors.
    alignas(State) static unsigned char room[sizeof(State)];
    static const State* const epsilon = new (room) State();
    return *epsilon;
}

Variant::Variant(const Variant& other) noexcept : state_(other.state_) {
    if (state_ != nullptr) state_->owners.fetch_add(1, std::memory_order_relaxed);
}

void Variant::release() noexcept {
    // The only owner, the usual case, can skip the costly decrement.
    if (state_->owners == 1 || state_->owners.fetch_sub(1) == 1) delete state_;
}

Variant::Variant(const etvo::series& ordinary)
    : Variant(made(
          [&](auto& result) { return bridge::from_series(Operand(ordinary).get(), result); })) {}
Variant::Variant(Kind kind, TermView term) : Variant(from_term(kind, term)) {}
Variant::Variant(Kind kind, Span<TermView> terms) : Variant(from_terms(kind, views_of(terms))) {}
Variant::Variant(Kind kind, const Grid<etvo::poly>& core) : Variant(from_core(kind, core)) {}
Variant::Variant(Kind kind, const Grid<etvo::series>& core) : Variant(from_core(kind, core)) {}

Variant::Variant(const Variant& p, const Variant& q, const etvo::gd& r, bool right)
    : Variant(made(
          [&](auto& result) {
              return bridge::from_parts(value_of(p), value_of(q), r, right, result);
          },
          GainError::of_functions)) {}

const Variant& Variant::top() {
    // Never destroyed, like epsilon.
    static const Variant* const value = new Variant(etvo::series::Top());
    return *value;
}

int Variant::extreme() const noexcept { return is_epsilon() ? -1 : static_cast<int>(is_top()); }
bool Variant::is_epsilon() const noexcept { return state().summary.is_epsilon; }
bool Variant::is_top() const noexcept { return state().summary.is_top; }
bool Variant::is_periodic() const noexcept { return state().summary.is_periodic; }

bool Variant::is_e() const noexcept {
    const std::vector<VariantTerm>& terms = state().terms;
    if (terms.size() != 1) return state().summary.is_e;
    const Periodic& function = terms[0].function;
    return terms[0].exponent == 0 && function.rise == 1 && function.values.size() == 1 &&
           function.values[0] == 0;
}

unsigned Variant::rise() const { return gain_of(state()).rise; }
unsigned Variant::span() const { return gain_of(state()).span; }

Span<VariantTerm> Variant::terms(Kind kind) const {
    if (state().is_listed && state().kind == kind) return state().terms;
    return form(kind, false).transient.state().terms;
}

/// The other terms of a form are again a form, since each holds all that the later ones do.
void Variant::remove_term(Kind kind, unsigned index) {
    const Span<VariantTerm> all = terms(kind);
    if (index >= all.size()) return;
    if (all.size() == 1) {
        *this = Variant();
        return;
    }
    const bool is_only_list = all.data() == state_->terms.data() &&
                              !state_->known_series.is_known() &&
                              std::none_of(state_->forms.begin(), state_->forms.end(),
                                           [](const auto& form) { return form.is_known(); });
    if (state_->owners != 1 || !is_only_list)
        *this = listed(kind, std::vector<VariantTerm>(all.begin(), all.end()));
    state_->terms.erase(state_->terms.begin() + index);
}

const VariantForm& Variant::form(Kind kind, bool right) const {
    return state().forms.at((is_time(kind) ? 2 : 0) + (right ? 1 : 0)).get([&] {
        if (state().is_listed && state().kind == kind)
            return VariantForm{listed(kind, state().terms), {}, {}};
        bridge::FormData data{{}, {}, 0, 0};
        if (!is_top()) check(bridge::form_of(value_of(*this), is_time(kind), right, data));
        return VariantForm{
            listed(kind, data.transient), listed(kind, data.pattern), {data.gamma, data.delta}};
    });
}

Variant Variant::terms_until(Kind kind, int last) const {
    if (is_top()) return *this;
    return made([&](auto& result) {
        return bridge::terms_until(value_of(*this), is_time(kind), last, result);
    });
}

std::pair<unsigned, unsigned> Variant::longest_periods(Kind kind) const {
    return state().periods.at(is_time(kind) ? 1 : 0).get([&] {
        const auto longest =
            answer_of<bridge::GainData>(bridge::longest_periods, value_of(*this), is_time(kind));
        return std::pair<unsigned, unsigned>(longest.rise, longest.span);
    });
}

Variant Variant::transient_star(int time) const {
    return made([&](auto& result) { return bridge::transient_star(value_of(*this), time, result); },
                GainError::of_functions);
}

etvo::series Variant::response(Kind kind, int shift) const {
    etvo::series result;
    check(bridge::response(value_of(*this), is_time(kind), shift,
                           Access::storage(result).value().packed()));
    flag(result);
    return result;
}

void Variant::core(Kind kind, unsigned ratio, bool greatest, Grid<etvo::poly>& result) const {
    fill_core(*this, kind, ratio, greatest, result);
}

void Variant::core(Kind kind, unsigned ratio, bool greatest, Grid<etvo::series>& result) const {
    fill_core(*this, kind, ratio, greatest, result);
}

Text Variant::text(Style style, bool right, bool as_series) const {
    rust::String text;
    if (state().is_listed && state().kind == style.kind && !is_epsilon()) {
        check(
            bridge::terms_text(slice_of(views_of(state().terms)), data_of(style), as_series, text));
    } else {
        check(bridge::text(value_of(*this), data_of(style), right, as_series, text));
    }
    return copy_of(text);
}

Variant Variant::apply(Operation operation, const Variant& other, GainError error) const {
    if (operation == Operation::oplus && (is_epsilon() || other.is_epsilon()))
        return is_epsilon() ? other : *this;
    const State& a = state();
    const State& b = other.state();
    if (operation == Operation::causal_part && a.is_listed &&
        answer_of<bool>(bridge::are_causal, is_time(a.kind), slice_of(views_of(a.terms)))) {
        return *this;
    }
    const std::size_t work = operation == Operation::oplus ? a.terms.size() + b.terms.size()
                                                           : a.terms.size() * b.terms.size();
    Variant result;
    if (are_listed_alike(a, b) && work > 0 && work <= few_terms &&
        apply_to_terms(operation, a.kind, views_of(a.terms), views_of(b.terms), result)) {
        return result;
    }
    return made(
        [&](auto& value) { return bridge::variant(operation, a.series(), b.series(), value); },
        error);
}

bool Variant::operator==(const Variant& other) const {
    if (state_ == other.state_) return true;
    if (is_epsilon() || other.is_epsilon()) return is_epsilon() == other.is_epsilon();
    if (!are_listed_alike(state(), other.state()))
        return answer_of<bool>(bridge::variant_equal, value_of(*this), value_of(other));
    const auto is_same = [](const VariantTerm& a, const VariantTerm& b) {
        return a.exponent == b.exponent && a.function.rise == b.function.rise &&
               a.function.values == b.function.values;
    };
    const std::vector<VariantTerm>& theirs = other.state().terms;
    return std::equal(state().terms.begin(), state().terms.end(), theirs.begin(), theirs.end(),
                      is_same);
}

bool Variant::operator<=(const Variant& other) const {
    const State& a = state();
    const State& b = other.state();
    bool result = false;
    if (!are_listed_alike(a, b) ||
        !bridge::terms_below(is_time(a.kind), slice_of(views_of(a.terms)),
                             slice_of(views_of(b.terms)), result)) {
        check(bridge::variant_below(a.series(), b.series(), result));
    }
    return result;
}

}  // namespace detail
}  // namespace dioid
