// ETVO's elementary event-variant operator.
#ifndef DIOID_ETVO_GNG_H
#define DIOID_ETVO_GNG_H

#include "dioid/detail/variant_operators.h"

namespace etvo {

/// g^left . mu_m . g^centre . beta_b . g^right. A weight of 0 counts as 1.
class gNg : public dioid::detail::ElementaryBase<dioid::detail::Events> {
public:
    using ElementaryBase::ElementaryBase;
    gNg(int left, unsigned int m, int centre, unsigned int b, int right)
        : ElementaryBase(dioid::detail::Raw::data, placed({left, m, centre, b, right, 0})) {}
    gNg(int left, unsigned int m, unsigned int b, int right) : gNg(left, m, 0, b, right) {}
    gNg(int left, unsigned int batch, int right) : gNg(left, batch, 0, batch, right) {}
    gNg(int shift) : gNg(0, 1, shift, 1, 0) {}

    int getNl() const { return step_.left; }
    unsigned int getM() const { return step_.rise; }
    int getNc() const { return step_.centre; }
    unsigned int getB() const { return step_.span; }
    int getNr() const { return step_.right; }
    /// What it makes of the value k of a counter.
    int Fw(int k) const { return step_.at(dioid::detail::Kind::event, k); }
    Fminp getFw() const { return function(); }
    /// The same operator with a period so many times as long. It needs E_op.h.
    template <class Operator = E_op>
    Operator extendBy(unsigned laps) const {
        return Operator(*this).extendBy(laps);
    }

    bool operator==(const gNg& m) const {
        return step_.equals(dioid::detail::Kind::event, m.step_);
    }
};

inline std::ostream& operator<<(std::ostream& out, const gNg& m) { return out << m.toString(); }

}  // namespace etvo

#endif
