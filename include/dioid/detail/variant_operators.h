// Not for users: what the event and the time versions of ETVO's operators and monomials share.
#ifndef DIOID_DETAIL_VARIANT_OPERATORS_H
#define DIOID_DETAIL_VARIANT_OPERATORS_H

#include "etvo/Fper/Fmaxp.h"
#include "etvo/Fper/Fminp.h"

namespace etvo {

class gNg;
class E_op;
class Ed;
class polyEd;
class seriesEd;
class dDd;
class T_op;
class Tg;
class polyTg;
class seriesTg;

}  // namespace etvo

namespace dioid {
namespace detail {

/// The classes of E[[delta]].
struct Events {
    static constexpr Kind kind() { return Kind::event; }
    using Function = etvo::Fminp;
    using Elementary = etvo::gNg;
    using Operator = etvo::E_op;
    using Monomial = etvo::Ed;
    using Polynomial = etvo::polyEd;
    using Series = etvo::seriesEd;
};

/// The classes of T[[gamma]].
struct Dates {
    static constexpr Kind kind() { return Kind::time; }
    using Function = etvo::Fmaxp;
    using Elementary = etvo::dDd;
    using Operator = etvo::T_op;
    using Monomial = etvo::Tg;
    using Polynomial = etvo::polyTg;
    using Series = etvo::seriesTg;
};

/// gNg and dDd.
template <class K>
class ElementaryBase {
public:
    explicit ElementaryBase(const Step& step) : step_(step.placed(K::kind(), getCanonForm())) {}

    /// Where new terms keep whole periods: 0 on the left, 1 in the centre, 2 on the right.
    static void setCanonForm(unsigned placement = 0) { set_placement(K::kind(), placement); }
    static unsigned getCanonForm() { return placement_of(K::kind()); }
    void canon() { step_ = step_.placed(K::kind(), getCanonForm()); }
    void canonL() { step_ = step_.placed(K::kind(), 0); }
    void canonC() { step_ = step_.placed(K::kind(), 1); }
    void canonR() { step_ = step_.placed(K::kind(), 2); }

    /// The period of the input, then that of the output.
    std::pair<unsigned, unsigned> getPeriodicity() const { return {step_.span, step_.rise}; }
    std::string toString(unsigned version = 0) const { return step_.text(K::kind(), version); }

    typename K::Function function() const {
        const Periodic values = step_.function(K::kind());
        return {static_cast<int>(values.values.size()), values.rise, values.values};
    }
    bool operator<=(const typename K::Elementary& m) const { return function() <= m.function(); }
    bool operator>=(const typename K::Elementary& m) const { return function() >= m.function(); }

protected:
    Step step_;
};

/// E_op and T_op.
template <class K>
class OperatorBase {
    using Self = typename K::Operator;
    using Function = typename K::Function;

public:
    /// The identity.
    OperatorBase() = default;
    explicit OperatorBase(const Function& function) : function_(function) {}
    static Self E() { return {}; }

    void add(const typename K::Elementary& term) { function_ = function_ + term.function(); }
    void add(const Self& w) { function_ = function_ + w.function_; }
    void reduce() { function_.reduce(); }
    Self extendBy(unsigned laps) const { return Self(Function(function_.extendBy(laps))); }

    const Function& function() const { return function_; }
    std::pair<unsigned, unsigned> getPeriodicity() const { return function_.getPeriodicity(); }
    std::vector<typename K::Elementary> getTerms() const {
        std::vector<typename K::Elementary> terms;
        for (const Step& step : function_.function().steps(K::kind())) terms.emplace_back(step);
        return terms;
    }
    std::string toString() const { return function_.function().text(style_of(K::kind())); }

    Self operator+(const Self& w) const { return Self(function_ + w.function_); }
    Self oplus(const Self& w) const { return *this + w; }
    Self operator*(const Self& w) const { return Self(function_ * w.function_); }
    Self otimes(const Self& w) const { return *this * w; }
    Self inf(const Self& w) const { return Self(function_.inf(w.function_)); }
    Self lfrac(const Self& w) const { return Self(function_.lfrac(w.function_)); }
    Self rfrac(const Self& w) const { return Self(function_.rfrac(w.function_)); }

    bool operator<=(const Self& w) const { return function_ <= w.function_; }
    bool operator>=(const Self& w) const { return function_ >= w.function_; }
    bool operator<(const Self& w) const { return function_ < w.function_; }
    bool operator>(const Self& w) const { return function_ > w.function_; }

protected:
    template <class Number>
    static Self cyclic(char letter, const std::vector<Number>& numbers) {
        const Variant value = Variant::cyclic(letter, {numbers.begin(), numbers.end()});
        return Self(Function(etvo::Fper(value.form(K::kind()).transient.at(0).function)));
    }
    std::string text_by_weights() const {
        return function_.function().text(style_of(K::kind(), true));
    }

    Function function_;
};

/// Ed and Tg.
template <class K>
class MonomialBase {
    using Self = typename K::Monomial;
    using Operator = typename K::Operator;
    using Polynomial = typename K::Polynomial;
    using Series = typename K::Series;

public:
    /// The identity.
    MonomialBase() = default;
    MonomialBase(const Operator& w, int exponent) : operator_(w), exponent_(exponent) {}
    static Self E() { return {}; }
    static Self from(const VariantTerm& term) {
        return {Operator(typename K::Function(etvo::Fper(term.function))), term.exponent};
    }

    void canon() { operator_.reduce(); }
    VariantTerm term() const { return {operator_.function().function(), exponent_}; }
    Variant value() const { return {K::kind(), std::vector<VariantTerm>{term()}}; }
    std::string toString() const { return text(false); }

    Polynomial operator+(const Self& m) const { return Polynomial(value()) + m; }
    Polynomial operator+(const Polynomial& p) const { return Polynomial(value()) + p; }
    Polynomial oplus(const Self& m) const { return *this + m; }
    Polynomial oplus(const Polynomial& p) const { return *this + p; }
    Self operator*(const Self& m) const { return with(Operation::otimes, m); }
    Polynomial operator*(const Polynomial& p) const { return Polynomial(value()) * p; }
    Series operator*(const Series& s) const { return Series(Polynomial(value())) * s; }
    Self otimes(const Self& m) const { return *this * m; }
    Polynomial otimes(const Polynomial& p) const { return *this * p; }
    Series otimes(const Series& s) const { return *this * s; }
    Self inf(const Self& m) const { return with(Operation::inf, m); }
    Self lfrac(const Self& m) const { return with(Operation::left_residual, m); }
    Self rfrac(const Self& m) const { return with(Operation::right_residual, m); }

    bool operator<=(const Self& m) const { return value() <= m.value(); }
    bool operator>=(const Self& m) const { return m.value() <= value(); }

protected:
    std::string text(bool by_weights) const {
        return term().function.text(style_of(K::kind(), by_weights), exponent_);
    }

    Operator operator_;
    int exponent_ = 0;

private:
    Self with(Operation operation, const Self& m) const {
        const Variant result = value().apply(operation, m.value(), GainError::of_functions);
        const std::vector<VariantTerm>& terms = result.form(K::kind()).transient;
        if (terms.empty()) throw etvo::etvoException(105, "the result is not a monomial");
        return from(terms[0]);
    }
};

}  // namespace detail
}  // namespace dioid

#endif
