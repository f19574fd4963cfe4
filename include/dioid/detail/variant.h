// Not for users: an event-variant or time-variant series, held by the Rust library.
#ifndef DIOID_DETAIL_VARIANT_H
#define DIOID_DETAIL_VARIANT_H

#include <memory>

#include "etvo/wrapperMMGD/seriesWrapper.h"
#include "periodic.h"

namespace dioid {
namespace detail {

/// An operator times a power of delta, or for dates of gamma.
struct VariantTerm {
    Periodic function;
    int exponent;
};

struct VariantForm {
    std::vector<VariantTerm> transient;
    std::vector<VariantTerm> pattern;
    etvo::gd period;
};

/// What ETVO's exception is numbered when gains differ, which depends on who asks.
enum class GainError : unsigned { of_functions = 1, of_cores = 310, of_series = 400 };

/// The value never changes, so copies share it.
class Variant {
public:
    /// Epsilon.
    Variant() = default;
    explicit Variant(const etvo::series& ordinary);
    Variant(Kind kind, const std::vector<VariantTerm>& terms);
    Variant(Kind kind, const Grid<etvo::poly>& core);
    Variant(Kind kind, const Grid<etvo::series>& core);
    /// The letter is m, b or d, as in the calculator.
    static Variant cyclic(char letter, const std::vector<std::int64_t>& numbers);

    bool is_epsilon() const;
    bool is_top() const;
    bool is_periodic() const;
    /// The rows and the columns of the core.
    unsigned rise() const;
    unsigned span() const;
    /// Top has no terms.
    const VariantForm& form(Kind kind, bool right = false) const;
    Variant terms_until(Kind kind, int last) const;
    etvo::series response(Kind kind, int shift) const;
    void core(Kind kind, unsigned ratio, bool greatest, Grid<etvo::poly>& result) const;
    void core(Kind kind, unsigned ratio, bool greatest, Grid<etvo::series>& result) const;
    std::string text(Style style, bool right, bool as_series) const;

    Variant apply(Operation operation, const Variant& other = Variant(),
                  GainError error = GainError::of_series) const;
    bool operator==(const Variant& other) const;
    bool operator<=(const Variant& other) const;

    /// Only the library knows it.
    struct State;
    explicit Variant(std::shared_ptr<State> state) : state_(std::move(state)) {}
    State& state() const;

private:
    std::shared_ptr<State> state_;
};

Grid<Variant> combine(Operation operation, const Grid<Variant>& a, const Grid<Variant>& b);

}  // namespace detail
}  // namespace dioid

#endif
