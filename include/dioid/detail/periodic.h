// Not for users: periodic functions and their steps, as the library takes them.
#ifndef DIOID_DETAIL_PERIODIC_H
#define DIOID_DETAIL_PERIODIC_H

#include <cstdint>
#include <string>
#include <vector>

namespace dioid {
namespace detail {

/// What an operator acts on: the values of counters, or the dates of events.
enum class Kind : std::uint8_t { event, time };

struct Style {
    Kind kind;
    /// Where a step keeps whole periods: 0 on the left, 1 in the centre, else on the right.
    unsigned placement;
    bool by_weights;
};

/// The setting of gNg::setCanonForm or of dDd::setCanonForm.
unsigned placement_of(Kind kind);
void set_placement(Kind kind, unsigned placement);
inline Style style_of(Kind kind, bool by_weights = false) {
    return {kind, placement_of(kind), by_weights};
}

struct Step;

/// f(k + values.size()) = f(k) + rise.
struct Periodic {
    std::vector<int> values;
    int rise;

    bool is_valid() const;
    int at(long long k) const;
    /// Brings it to its shortest period.
    void reduce();
    /// Value by value. Functions of different slopes have no bound: that throws etvoException 1.
    bool is_below(const Periodic& other) const;
    Periodic bound(const Periodic& other, bool maximum) const;
    Periodic extended(unsigned laps) const;
    std::vector<Step> steps(Kind kind) const;
    std::string text(Style style) const;
    std::string text(Style style, int exponent) const;
};

/// k -> left + rise * (centre + (k + right) / span), rounded down for events and up for dates.
struct Step {
    int left;
    unsigned rise;
    int centre;
    unsigned span;
    int right;

    Step placed(Kind kind, unsigned placement) const;
    int at(Kind kind, int k) const;
    Periodic function(Kind kind) const;
    /// Version 0 is the usual text, and any other is ETVO's short one.
    std::string text(Kind kind, unsigned version) const;
};

}  // namespace detail
}  // namespace dioid

#endif
