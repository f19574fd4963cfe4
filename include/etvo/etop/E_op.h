// ETVO's event-variant operator.
#ifndef DIOID_ETVO_E_OP_H
#define DIOID_ETVO_E_OP_H

#include "gNg.h"

namespace etvo {

/// A sum of gNg of one gain.
class E_op : public dioid::detail::OperatorBase<dioid::detail::Events> {
public:
    E_op() = default;
    E_op(dioid::detail::Raw raw, dioid::detail::Periodic&& function) noexcept
        : OperatorBase(raw, std::move(function)) {}
    explicit E_op(const Fminp& f) : OperatorBase(f) {}
    E_op(const gNg& term) : OperatorBase(term) {}
    static E_op Gamma(int n) { return gNg(n); }
    static E_op Mu(unsigned m) { return Nabla(m, 1); }
    static E_op Beta(unsigned b) { return Nabla(1, b); }
    static E_op Nabla(unsigned m, unsigned b) { return gNg(0, m, b, 0); }
    static E_op Nabla(unsigned batch) { return Nabla(batch, batch); }
    /// These throw etvoException 12 unless a weight is positive.
    static E_op MuVar(const std::vector<unsigned>& weights) { return cyclic('m', weights); }
    static E_op BetaVar(const std::vector<unsigned>& weights) { return cyclic('b', weights); }

    unsigned getM() const { return getPeriodicity().second; }
    unsigned getB() const { return getPeriodicity().first; }
    int Fw(int k) const { return function_(k); }
    Fminp getFw() const { return function_; }
    void setFromFw(const Fminp& f) { function_ = f; }
    std::string toStringAsMuVar() const { return text_by_weights(); }

    bool operator==(const E_op& w) const { return function_ == w.function_; }
    bool operator!=(const E_op& w) const { return !(*this == w); }
};

inline std::ostream& operator<<(std::ostream& out, const E_op& w) { return out << w.toString(); }

}  // namespace etvo

#endif
