// ETVO's time-variant polynomial.
#ifndef DIOID_ETVO_POLYTG_H
#define DIOID_ETVO_POLYTG_H

#include "Tg.h"
#include "dioid/detail/variant_sums.h"

namespace etvo {

/// A finite sum of Tg.
class polyTg : public dioid::detail::PolynomialBase<dioid::detail::Dates> {
public:
    using PolynomialBase::PolynomialBase;
    polyTg() = default;
    static polyTg toPolyTg(const poly& p) { return polyTg(dioid::detail::Variant(p)); }
    static polyTg coreToPolyTg(const matrix<poly>& core) { return from_core(core); }

    /// The period: the longest of a term, and the least common to all.
    unsigned int getMaxGain() const { return longest_periods().first; }
    unsigned int getLcmGain() const { return value_.rise(); }
    void getMaxGain(unsigned int& period) const { period = getMaxGain(); }
    void getLcmGain(unsigned int& period) const { period = getLcmGain(); }
    unsigned getPeriodicity() const { return getMaxGain(); }
    std::string toStringAsDeltaVar() const { return text(true); }

    bool operator==(const polyTg& p) const { return value_ == p.value_; }
    bool operator!=(const polyTg& p) const { return !(*this == p); }
};

inline std::ostream& operator<<(std::ostream& out, const polyTg& p) { return out << p.toString(); }

}  // namespace etvo

namespace dioid {
namespace detail {
Grid<etvo::polyTg> combine(Operation, const Grid<etvo::polyTg>&, const Grid<etvo::polyTg>&);
}  // namespace detail
}  // namespace dioid

#endif
