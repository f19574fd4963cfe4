// Not for users: an event-variant or time-variant series.
#ifndef DIOID_DETAIL_VARIANT_H
#define DIOID_DETAIL_VARIANT_H

#include "etvo/wrapperMMGD/seriesWrapper.h"
#include "periodic.h"

namespace dioid {
namespace detail {

struct VariantForm;

/// The number of ETVO's exception for different gains, which depends on the operands' classes.
enum class GainError : unsigned { of_functions = 1, of_cores = 310, of_series = 400 };

/// The value of a variant polynomial or series. It is held as the Rust library's series, or as the
/// list of a polynomial's terms, and each is found from the other when it is first needed. Copies
/// share both, so a copy is as cheap as a move, and a move leaves its source as it was.
class Variant {
public:
    /// Epsilon.
    Variant() noexcept : state_(nullptr) {}
    explicit Variant(const etvo::series& ordinary);
    Variant(Kind kind, TermView term);
    Variant(Kind kind, Span<TermView> terms);
    Variant(Kind kind, const Grid<etvo::poly>& core);
    Variant(Kind kind, const Grid<etvo::series>& core);
    /// p + q.[r]*, or p + [r]*.q.
    Variant(const Variant& p, const Variant& q, const etvo::gd& r, bool right);
    Variant(const Variant& other) noexcept;
    Variant& operator=(Variant other) noexcept {
        std::swap(state_, other.state_);
        return *this;
    }
    ~Variant() {
        if (state_ != nullptr) release();
    }

    static const Variant& top();

    /// -1 for epsilon, 1 for top, and else 0.
    int extreme() const noexcept;
    bool is_epsilon() const noexcept;
    bool is_e() const noexcept;
    bool is_top() const noexcept;
    bool is_periodic() const noexcept;
    /// The rows and the columns of the core.
    unsigned rise() const;
    unsigned span() const;
    /// The terms of a polynomial. Top has none.
    Span<VariantTerm> terms(Kind kind) const;
    void remove_term(Kind kind, unsigned index);
    const VariantForm& form(Kind kind, bool right) const;
    Variant terms_until(Kind kind, int last) const;
    std::pair<unsigned, unsigned> longest_periods(Kind kind) const;
    Variant transient_star(int time) const;
    etvo::series response(Kind kind, int shift) const;
    void core(Kind kind, unsigned ratio, bool greatest, Grid<etvo::poly>& result) const;
    void core(Kind kind, unsigned ratio, bool greatest, Grid<etvo::series>& result) const;
    Text text(Style style, bool right, bool as_series) const;

    Variant apply(Operation operation, const Variant& other = Variant(),
                  GainError error = GainError::of_series) const;
    bool operator==(const Variant& other) const;
    bool operator<=(const Variant& other) const;

    /// What the copies share. It is defined inside the library.
    struct State;
    /// Takes over a new state.
    Variant(Raw /*raw*/, State* state) noexcept : state_(state) {}
    const State& state() const noexcept;

private:
    void release() noexcept;

    State* state_;
};

/// A polynomial is all in `transient`.
struct VariantForm {
    Variant transient;
    Variant pattern;
    etvo::gd period;
};

}  // namespace detail
}  // namespace dioid

#endif
