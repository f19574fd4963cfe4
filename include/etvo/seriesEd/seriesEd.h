// ETVO's event-variant series.
#ifndef DIOID_ETVO_SERIESED_H
#define DIOID_ETVO_SERIESED_H

#include "polyEd.h"

namespace etvo {

/// An ultimately periodic sum of Ed of one gain: the transfer of a weighted event graph.
class seriesEd : public dioid::detail::SeriesBase<dioid::detail::Events> {
public:
    using SeriesBase::SeriesBase;
    seriesEd() = default;
    static seriesEd toSeriesEd(const series& s) {
        return seriesEd(dioid::detail::Variant(s)).on_side(true);
    }
    static seriesEd coreToSeriesEd(const matrix<series>& core) { return from_core(core); }

    seriesEd starAlternate() const { return star(); }
    seriesEd starPolyBased() const { return star(); }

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
    std::pair<unsigned int, unsigned int> getMaxGain() const { return longest_periods(); }
    std::string toStringAsMuVar() const { return text(true); }

    bool operator==(const seriesEd& s) const { return value_ == s.value_; }
    bool operator!=(const seriesEd& s) const { return !(*this == s); }
};

inline std::ostream& operator<<(std::ostream& out, const seriesEd& s) {
    return out << s.toString();
}

inline seriesEd star(const seriesEd& a) { return a.star(); }
inline seriesEd oplus(const seriesEd& a, const seriesEd& b) { return a.oplus(b); }
inline seriesEd otimes(const seriesEd& a, const seriesEd& b) { return a.otimes(b); }
inline seriesEd inf(const seriesEd& a, const seriesEd& b) { return a.inf(b); }
inline seriesEd lfrac(const seriesEd& a, const seriesEd& b) { return a.lfrac(b); }
inline seriesEd rfrac(const seriesEd& a, const seriesEd& b) { return a.rfrac(b); }

/// gamma^n, delta^t, mu_m, beta_b, a batch of n, and weights that take turns.
inline seriesEd eg(int n) { return Ed::g(n); }
inline seriesEd ed(int t) { return Ed::d(t); }
inline seriesEd em(unsigned m) { return Ed::m(m); }
inline seriesEd eb(unsigned b) { return Ed::b(b); }
inline seriesEd en(unsigned n) { return Ed::N(n); }
inline seriesEd em(const std::vector<unsigned>& weights) { return Ed(E_op::MuVar(weights), 0); }
inline seriesEd eb(const std::vector<unsigned>& weights) { return Ed(E_op::BetaVar(weights), 0); }

}  // namespace etvo

namespace dioid {
namespace detail {
Grid<etvo::seriesEd> combine(Operation, const Grid<etvo::seriesEd>&, const Grid<etvo::seriesEd>&);
}  // namespace detail
}  // namespace dioid

#endif
