// ETVO's time-variant series.
#ifndef DIOID_ETVO_SERIESTG_H
#define DIOID_ETVO_SERIESTG_H

#include "polyTg.h"

namespace etvo {

/// An ultimately periodic sum of Tg: the transfer of an event graph with periodic holding times.
class seriesTg : public dioid::detail::SeriesBase<dioid::detail::Dates> {
public:
    using SeriesBase::SeriesBase;
    seriesTg() = default;
    static seriesTg toSeriesTg(const series& s) {
        return seriesTg(dioid::detail::Variant(s)).on_side(true);
    }
    static seriesTg coreToSeriesTg(const matrix<series>& core) { return from_core(core); }

    /// The period: the longest of a term, and the least common to all.
    unsigned int getMaxGain() const { return longest_periods().first; }
    unsigned int getLcmGain() const { return value_.rise(); }
    std::string toStringAsDeltaVar() const { return text(true); }

    bool operator==(const seriesTg& s) const { return value_ == s.value_; }
    bool operator!=(const seriesTg& s) const { return !(*this == s); }
};

inline std::ostream& operator<<(std::ostream& out, const seriesTg& s) {
    return out << s.toString();
}

inline seriesTg star(const seriesTg& a) { return a.star(); }
inline seriesTg oplus(const seriesTg& a, const seriesTg& b) { return a.oplus(b); }
inline seriesTg otimes(const seriesTg& a, const seriesTg& b) { return a.otimes(b); }
inline seriesTg inf(const seriesTg& a, const seriesTg& b) { return a.inf(b); }
inline seriesTg lfrac(const seriesTg& a, const seriesTg& b) { return a.lfrac(b); }
inline seriesTg rfrac(const seriesTg& a, const seriesTg& b) { return a.rfrac(b); }

/// gamma^n, delta^t, Delta_period, and delays that depend on the date.
inline seriesTg tg(int n) { return Tg::g(n); }
inline seriesTg td(int t) { return Tg::d(t); }
inline seriesTg tD(unsigned period) { return Tg::D(period); }
inline seriesTg td(const std::vector<int>& delays) { return Tg(T_op::deltaVar(delays), 0); }

}  // namespace etvo

namespace dioid {
namespace detail {
Grid<etvo::seriesTg> combine(Operation, const Grid<etvo::seriesTg>&, const Grid<etvo::seriesTg>&);
}  // namespace detail
}  // namespace dioid

#endif
