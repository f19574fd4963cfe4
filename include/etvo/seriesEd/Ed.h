// ETVO's event-variant monomial.
#ifndef DIOID_ETVO_ED_H
#define DIOID_ETVO_ED_H

#include "etvo/etop/E_op.h"

namespace etvo {

/// An E_op times a power of delta.
class Ed : public dioid::detail::MonomialBase<dioid::detail::Events> {
public:
    Ed() = default;
    Ed(dioid::detail::Raw raw, dioid::detail::VariantTerm term) noexcept
        : MonomialBase(raw, std::move(term)) {}
    Ed(const E_op& w, int t) : MonomialBase(w, t) {}
    Ed(int n, int t) : MonomialBase(gNg(n), t) {}
    Ed(int left, unsigned mu, unsigned beta, int right, int t)
        : MonomialBase(gNg(left, mu, beta, right), t) {}
    Ed(int left, unsigned batch, int right, int t) : MonomialBase(gNg(left, batch, right), t) {}
    static Ed g(int n) { return {n, 0}; }
    static Ed d(int t) { return {0, t}; }
    static Ed m(unsigned mu) { return N(mu, 1); }
    static Ed b(unsigned beta) { return N(1, beta); }
    static Ed N(unsigned mu, unsigned beta) { return {0, mu, beta, 0, 0}; }
    static Ed N(unsigned batch) { return N(batch, batch); }

    E_op getE_op() const { return operator_; }
    void setE_op(const E_op& w) { operator_ = w; }
    int getD() const { return exponent_; }
    void setD(int t) { exponent_ = t; }
    void getGain(unsigned int& mu, unsigned int& beta) const {
        mu = operator_.getM();
        beta = operator_.getB();
    }
    std::string toStringAsMuVar() const { return text(true); }

    bool operator==(const Ed& other) const {
        return term().equals(dioid::detail::Kind::event, other.term());
    }
    bool operator!=(const Ed& other) const { return !(*this == other); }
};

inline std::ostream& operator<<(std::ostream& out, const Ed& m) { return out << m.toString(); }

}  // namespace etvo

#endif
