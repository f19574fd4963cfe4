// Not for users: what the event and the time versions of ETVO's operators and monomials share.
#ifndef DIOID_DETAIL_VARIANT_OPERATORS_H
#define DIOID_DETAIL_VARIANT_OPERATORS_H

#include "etvo/Fper/Fmaxp.h"
#include "etvo/Fper/Fminp.h"
#include "etvo/grafic/PovRay.h"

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

template <class Family>
class OperatorBase;

/// gNg and dDd.
template <class Family>
class ElementaryBase {
public:
    ElementaryBase(Raw /*raw*/, const Step& step) : step_(step) {}

    /// Where new terms keep whole periods: 0 on the left, 1 in the centre, 2 on the right.
    static void setCanonForm(unsigned placement = 0) { set_placement(Family::kind(), placement); }
    static unsigned getCanonForm() { return placement_of(Family::kind()); }
    void canon() { step_ = step_.placed(Family::kind(), getCanonForm()); }
    void canonL() { step_ = step_.placed(Family::kind(), 0); }
    void canonC() { step_ = step_.placed(Family::kind(), 1); }
    void canonR() { step_ = step_.placed(Family::kind(), 2); }

    /// The period of the input, then that of the output.
    std::pair<unsigned, unsigned> getPeriodicity() const { return {step_.span, step_.rise}; }
    DIOID_FOR_DEBUGGER std::string toString(unsigned version = 0) const {
        return string_of(step_.text(Family::kind(), version));
    }

    typename Family::Function function() const { return {Raw::data, values()}; }
    bool operator<=(const typename Family::Elementary& m) const {
        return step_.is_below(Family::kind(), m.step_);
    }
    bool operator>=(const typename Family::Elementary& m) const {
        return m.step_.is_below(Family::kind(), step_);
    }

protected:
    static Step placed(const Step& step) { return step.placed(Family::kind(), getCanonForm()); }

    Step step_;

private:
    friend class OperatorBase<Family>;
    Periodic values() const { return step_.function(Family::kind()); }
};

/// E_op and T_op.
template <class Family>
class OperatorBase {
    using Self = typename Family::Operator;
    using Function = typename Family::Function;

public:
    /// The identity.
    OperatorBase() = default;
    OperatorBase(Raw raw, Periodic&& function) noexcept : function_(raw, std::move(function)) {}
    static Self E() { return {}; }

    void add(const typename Family::Elementary& term) { function_ = function_ + term.function(); }
    void add(const Self& w) { function_ = function_ + w.function_; }
    void reduce() { function_.reduce(); }
    Self extendBy(unsigned laps) const { return {Raw::data, function_.function().extended(laps)}; }

    const Function& function() const { return function_; }
    std::pair<unsigned, unsigned> getPeriodicity() const { return function_.getPeriodicity(); }
    std::vector<typename Family::Elementary> getTerms() const {
        const Array<Step> steps = function_.function().steps(Family::kind());
        std::vector<typename Family::Elementary> terms;
        terms.reserve(steps.size());
        for (const Step& step : steps) terms.emplace_back(Raw::data, step);
        return terms;
    }
    DIOID_FOR_DEBUGGER std::string toString() const {
        return string_of(function_.function().text(style_of(Family::kind())));
    }

    Self operator+(const Self& w) const { return with(Operation::oplus, w); }
    Self oplus(const Self& w) const { return *this + w; }
    Self operator*(const Self& w) const { return with(Operation::otimes, w); }
    Self otimes(const Self& w) const { return *this * w; }
    Self inf(const Self& w) const { return with(Operation::inf, w); }
    Self lfrac(const Self& w) const { return with(Operation::left_residual, w); }
    Self rfrac(const Self& w) const { return with(Operation::right_residual, w); }

    bool operator<=(const Self& w) const { return function_ <= w.function_; }
    bool operator>=(const Self& w) const { return function_ >= w.function_; }
    bool operator<(const Self& w) const { return function_ < w.function_; }
    bool operator>(const Self& w) const { return function_ > w.function_; }

protected:
    explicit OperatorBase(const Function& function) : function_(function) {}
    explicit OperatorBase(const typename Family::Elementary& term)
        : function_(Raw::data, term.values()) {}

    template <class Number>
    static Self cyclic(char letter, const std::vector<Number>& numbers) {
        const std::vector<std::int64_t> widened(numbers.begin(), numbers.end());
        return {Raw::data, Periodic::cyclic(letter, widened)};
    }
    std::string text_by_weights() const {
        return string_of(function_.function().text(style_of(Family::kind(), true)));
    }

    Function function_;

private:
    Self with(Operation operation, const Self& w) const {
        const Kind kind = operation == Operation::otimes ? Kind::event : Family::kind();
        return {Raw::data, function_.function().apply(operation, kind, w.function_.function())};
    }
};

/// Ed and Tg.
template <class Family>
class MonomialBase {
    using Self = typename Family::Monomial;
    using Operator = typename Family::Operator;
    using Polynomial = typename Family::Polynomial;
    using Series = typename Family::Series;

public:
    /// The identity.
    MonomialBase() = default;
    MonomialBase(Raw raw, VariantTerm term) noexcept
        : operator_(raw, std::move(term.function)), exponent_(term.exponent) {}
    static Self E() { return {}; }

    void canon() { operator_.reduce(); }
    TermView term() const { return {operator_.function().function(), exponent_}; }
    Variant value() const { return {Family::kind(), term()}; }
    DIOID_FOR_DEBUGGER std::string toString() const { return text(false); }
    /// Adds its solid to a scene. Its neighbours in a polynomial make no difference.
    void toPov(graphicPR::PovRay& scene, graphicPR::PovRay::Color color, Self* /*before*/ = nullptr,
               Self* /*after*/ = nullptr) const {
        scene.add_term(Family::kind(), term(), color);
    }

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

    bool operator<=(const Self& m) const { return term().is_below(Family::kind(), m.term()); }
    bool operator>=(const Self& m) const { return m.term().is_below(Family::kind(), term()); }

protected:
    MonomialBase(const Operator& w, int exponent) : operator_(w), exponent_(exponent) {}
    MonomialBase(const typename Family::Elementary& w, int exponent)
        : operator_(w), exponent_(exponent) {}

    std::string text(bool by_weights) const {
        return string_of(term().text(style_of(Family::kind(), by_weights)));
    }

    Operator operator_;
    int exponent_ = 0;

private:
    Self with(Operation operation, const Self& m) const {
        return {Raw::data, term().apply(operation, Family::kind(), m.term())};
    }
};

}  // namespace detail
}  // namespace dioid

#endif
