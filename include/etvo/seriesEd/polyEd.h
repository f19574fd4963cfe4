// ETVO's event-variant polynomial.
#ifndef DIOID_ETVO_POLYED_H
#define DIOID_ETVO_POLYED_H

#include "Ed.h"
#include "dioid/detail/variant_sums.h"

namespace etvo {

/// A finite sum of Ed of one gain.
class polyEd : public dioid::detail::PolynomialBase<dioid::detail::Events> {
public:
    using PolynomialBase::PolynomialBase;
    polyEd() = default;
    static polyEd toPolyEd(const poly& p) { return polyEd(dioid::detail::Variant(p)); }
    static polyEd coreToPolyEd(const matrix<poly>& core) { return from_core(core); }

    polyEd operator+=(const Ed& m) { return *this = *this + m; }
    /// It needs seriesEd.h.
    template <class Series = seriesEd>
    Series star() const {
        return Series(*this).star();
    }

    /// The periods of output and of input: the longest of a term, and the least common to all.
    void getMaxGain(unsigned int& mu, unsigned int& beta) const {
        const std::pair<unsigned, unsigned> longest = longest_periods();
        mu = longest.first;
        beta = longest.second;
    }
    void getLcmGain(unsigned int& mu, unsigned int& beta) const {
        mu = value_.rise();
        beta = value_.span();
    }
    std::pair<unsigned int, unsigned int> getPeriodicity() const {
        return {value_.span(), value_.rise()};
    }
    std::string toStringAsMuVar() const { return text(true); }

    bool operator==(const polyEd& p) const { return value_ == p.value_; }
    bool operator!=(const polyEd& p) const { return !(*this == p); }
};

inline std::ostream& operator<<(std::ostream& out, const polyEd& p) { return out << p.toString(); }

}  // namespace etvo

namespace dioid {
namespace detail {
Grid<etvo::polyEd> combine(Operation, const Grid<etvo::polyEd>&, const Grid<etvo::polyEd>&);
}  // namespace detail
}  // namespace dioid

#endif
