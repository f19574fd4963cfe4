// Not for users: periodic functions and their steps, as the library takes them.
#ifndef DIOID_DETAIL_PERIODIC_H
#define DIOID_DETAIL_PERIODIC_H

#include <cstdint>

#include "array.h"
#include "operation.h"

namespace dioid {
namespace detail {

[[noreturn]] void throw_not_convertible(const char* message);
[[noreturn]] void throw_overflow(const char* operation);

/// What an operator acts on: the values of counters, or the dates of events.
enum class Kind : std::uint8_t { event, time };

/// Marks a constructor that takes the library's own data as it is. The mark keeps a program's
/// braced list from matching that constructor.
enum class Raw : std::uint8_t { data };

/// How an operator is printed.
struct Style {
    Kind kind;
    /// Where a step keeps whole periods: 0 on the left, 1 in the centre, else on the right.
    unsigned placement;
    /// As m<2,1> or d<0,1>, not as a sum of steps.
    bool by_weights;
};

/// The setting of gNg::setCanonForm or of dDd::setCanonForm.
unsigned placement_of(Kind kind);
void set_placement(Kind kind, unsigned placement);
inline Style style_of(Kind kind, bool by_weights = false) {
    return {kind, placement_of(kind), by_weights};
}

/// The greatest int, which as an exponent or as the one value of a function stands for +inf.
constexpr int never = 2147483647;

struct Step;

inline namespace layout_2 {

/// f(k + values.size()) = f(k) + rise.
struct Periodic {
    Array<int> values;
    int rise;

    /// The function that is 0 throughout its first period. Throws if that period is too long.
    static Periodic zeros(std::uint64_t span, std::uint64_t rise);
    /// The letter is m, b or d, as in the calculator.
    static Periodic cyclic(char letter, Span<std::int64_t> numbers);

    /// Takes these values if they are one period of a function of this slope.
    void take_if_fitting(Span<int> given);
    int at(long long k) const;
    /// Brings it to its shortest period.
    void reduce();
    /// Value by value.
    bool is_below(const Periodic& other) const;
    /// An operation of the dioid of that kind. Functions of different slopes have no sum and no
    /// meet: that throws etvoException 1.
    Periodic apply(Operation operation, Kind kind, const Periodic& other) const;
    Periodic extended(unsigned laps) const;
    /// Where the highest or the lowest line of its slope through its points meets k = 0.
    double intercept(bool highest) const;
    Array<Step> steps(Kind kind) const;
    Text text(Style style) const;
    /// As an Fper prints.
    Text table() const;
};

}  // namespace layout_2

/// An operator times a power of delta, or for dates of gamma.
struct VariantTerm {
    Periodic function;
    int exponent;
};

/// A VariantTerm whose function is borrowed.
struct TermView {
    const Periodic& function;
    int exponent;

    bool is_finite() const { return exponent != never && function.values[0] != never; }
    /// Throws etvoException 105 if the result is not one term.
    VariantTerm apply(Operation operation, Kind kind, TermView other) const;
    bool is_below(Kind kind, TermView other) const;
    bool equals(Kind kind, TermView other) const {
        return is_below(kind, other) && other.is_below(kind, *this);
    }
    Text text(Style style) const;
};

/// k -> left + rise * (centre + (k + right) / span), rounded down for events and up for dates.
struct Step {
    int left;
    unsigned rise;
    int centre;
    unsigned span;
    int right;
    /// As in Style. For each placement an operator has one spelling.
    unsigned placement;

    Step placed(Kind kind, unsigned where) const;
    int at(Kind kind, int k) const;
    /// In the dioid of that kind.
    bool is_below(Kind kind, const Step& other) const;
    bool equals(Kind kind, const Step& other) const {
        if (rise != other.rise || span != other.span) return false;
        const Step alike = other.placement == placement ? other : other.placed(kind, placement);
        return left == alike.left && centre == alike.centre && right == alike.right;
    }
    Periodic function(Kind kind) const;
    /// Version 0 is the usual text, and any other is ETVO's short one.
    Text text(Kind kind, unsigned version) const;
};

}  // namespace detail
}  // namespace dioid

#endif
