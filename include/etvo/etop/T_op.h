// ETVO's time-variant operator.
#ifndef DIOID_ETVO_T_OP_H
#define DIOID_ETVO_T_OP_H

#include "dDd.h"

namespace etvo {

/// A sum of dDd.
class T_op : public dioid::detail::OperatorBase<dioid::detail::Dates> {
public:
    T_op() = default;
    T_op(dioid::detail::Raw raw, dioid::detail::Periodic&& function) noexcept
        : OperatorBase(raw, std::move(function)) {}
    explicit T_op(const Fmaxp& f) { setFromRw(f); }
    T_op(const dDd& term) : OperatorBase(term) {}
    static T_op delta(int t) { return dDd(t); }
    static T_op Delta(unsigned period) { return dDd(0, period, 0); }
    /// Throws etvoException 12 if a delay is more than 1 shorter than the one before it.
    static T_op deltaVar(const std::vector<int>& delays) { return cyclic('d', delays); }

    unsigned getMB() const { return getPeriodicity().second; }
    int Rw(int t) const { return function_(t); }
    Fmaxp getRw() const { return function_; }
    /// Throws unless the function has the slope 1.
    void setFromRw(const Fmaxp& f) {
        if (f.getDomPer() != f.getCodomPer())
            dioid::detail::throw_not_convertible("T_op: the function does not have the slope 1");
        function_ = f;
    }
    std::string toStringAsDeltaVar() const { return text_by_weights(); }

    bool operator==(const T_op& w) const { return function_ == w.function_; }
    bool operator!=(const T_op& w) const { return !(*this == w); }
};

inline std::ostream& operator<<(std::ostream& out, const T_op& w) { return out << w.toString(); }

}  // namespace etvo

#endif
