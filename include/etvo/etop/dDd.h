// ETVO's elementary time-variant operator.
#ifndef DIOID_ETVO_DDD_H
#define DIOID_ETVO_DDD_H

#include "dioid/detail/variant_operators.h"

namespace etvo {

/// d^(left + period * centre) . Delta_period . d^right. A period of 0 counts as 1.
class dDd : public dioid::detail::ElementaryBase<dioid::detail::Dates> {
public:
    using ElementaryBase::ElementaryBase;
    dDd(int left, unsigned int period, int centre, int right)
        : ElementaryBase(dioid::detail::Raw::data,
                         placed({left, period, centre, period, right, 0})) {}
    dDd(int left, unsigned int period, int right) : dDd(left, period, 0, right) {}
    dDd(int delay) : dDd(0, 1, delay, 0) {}

    int getTl() const { return step_.left; }
    unsigned int getTmb() const { return step_.span; }
    int getTc() const { return step_.centre; }
    int getTr() const { return step_.right; }
    /// The sum of its shifts, which is the same wherever they are kept.
    int invariant() const {
        const long long sum =
            (static_cast<long long>(step_.span) * step_.centre) + step_.left + step_.right;
        if (sum < _infinit || sum >= infinit) dioid::detail::throw_overflow("invariant");
        return static_cast<int>(sum);
    }
    /// What it makes of the date t.
    int Rw(int t) const { return step_.at(dioid::detail::Kind::time, t); }
    Fmaxp getRw() const { return function(); }

    bool operator==(const dDd& m) const { return step_.equals(dioid::detail::Kind::time, m.step_); }
};

inline std::ostream& operator<<(std::ostream& out, const dDd& m) { return out << m.toString(); }

}  // namespace etvo

#endif
