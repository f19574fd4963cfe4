// ETVO's time-variant monomial.
#ifndef DIOID_ETVO_TG_H
#define DIOID_ETVO_TG_H

#include "etvo/etop/T_op.h"

namespace etvo {

/// A T_op times a power of gamma.
class Tg : public dioid::detail::MonomialBase<dioid::detail::Dates> {
public:
    Tg() = default;
    Tg(dioid::detail::Raw raw, dioid::detail::VariantTerm term) noexcept
        : MonomialBase(raw, std::move(term)) {}
    Tg(const T_op& w, int n) : MonomialBase(w, n) {}
    Tg(int t, int n) : MonomialBase(dDd(t), n) {}
    Tg(int left, unsigned period, int right, int n) : MonomialBase(dDd(left, period, right), n) {}
    static Tg g(int n) { return {0, n}; }
    static Tg d(int t) { return {t, 0}; }
    static Tg D(unsigned period) { return {0, period, 0, 0}; }

    T_op getT_op() const { return operator_; }
    void setT_op(const T_op& w) { operator_ = w; }
    int getG() const { return exponent_; }
    void setG(int n) { exponent_ = n; }
    void getGain(unsigned int& period) const { period = operator_.getMB(); }
    std::string toStringAsDeltaVar() const { return text(true); }

    bool operator==(const Tg& m) const {
        return term().equals(dioid::detail::Kind::time, m.term());
    }
    bool operator!=(const Tg& m) const { return !(*this == m); }
};

inline std::ostream& operator<<(std::ostream& out, const Tg& m) { return out << m.toString(); }

}  // namespace etvo

#endif
