// The methods that polyEd shares with polyTg, and seriesEd with seriesTg. Use them through those
// classes: the names of these templates may change.
#ifndef DIOID_DETAIL_VARIANT_SUMS_H
#define DIOID_DETAIL_VARIANT_SUMS_H

#include "etvo/wrapperMMGD/matrixWrapper.h"
#include "variant_operators.h"

namespace dioid {
namespace detail {

/// What polynomials and series share. `Entry` is what their cores hold. ETVO's alternative
/// algorithms, whose names end in CD, are the same as the plain ones here.
template <class Family, class Self, class Entry>
class SumBase : public FlaggedTerms {
public:
    /// Epsilon.
    SumBase() = default;
    explicit SumBase(const Variant& value) : value_(value) { set_epsNTop(value.extreme()); }
    static Self Epsilon() { return {}; }
    static Self E() { return Self(typename Family::Monomial().value()); }
    static Self Top() { return Self(Variant::top()); }

    bool isEpsilon() const override { return value_.is_epsilon(); }
    bool isTop() const override { return value_.is_top(); }
    bool isExtreme() const { return value_.extreme() != 0; }
    bool isE() const { return value_.is_e(); }
    void setEpsilon() override { set_value(Variant()); }
    void setTop() override { set_value(Variant::top()); }
    /// The value is always canonical.
    void canon() {}
    const Variant& value() const { return value_; }

    bool operator<=(const Self& s) const { return value_ <= s.value_; }
    bool operator>=(const Self& s) const { return s.value_ <= value_; }

    Self oplusCD(const Self& s) const { return with(Operation::oplus, s, GainError::of_cores); }
    Self otimesCD(const Self& s) const { return with(Operation::otimes, s); }
    Self infCD(const Self& s) const { return with(Operation::inf, s, GainError::of_cores); }
    Self lfracCD(const Self& s) const { return with(Operation::left_residual, s); }
    Self rfracCD(const Self& s) const { return with(Operation::right_residual, s); }
    static Self toCausal(const Self& s) { return s.with(Operation::causal_part, s); }

    /// The core with the fewest terms, and the greatest one, `ratio` times the least size.
    etvo::matrix<Entry> getCore(unsigned ratio = 1) const { return core(ratio, false); }
    etvo::matrix<Entry> getCoreMax(unsigned ratio = 1) const { return core(ratio, true); }
    /// The greatest core of the identity.
    static etvo::matrix<Entry> getMatN(unsigned size) {
        return size == 0 ? etvo::matrix<Entry>(0, 0) : E().getCoreMax(size);
    }

protected:
    void set_value(const Variant& value) {
        value_ = value;
        set_epsNTop(value.extreme());
    }
    Self with(Operation operation, const Self& s, GainError error = GainError::of_series) const {
        return Self(value_.apply(operation, s.value_, error));
    }
    static Self from_core(const etvo::matrix<Entry>& core) {
        return Self(Variant(Family::kind(), MatrixAccess::entries(core)));
    }
    /// The longest periods, of output and of input, that a term has.
    std::pair<unsigned, unsigned> longest_periods() const {
        return value_.longest_periods(Family::kind());
    }

    Variant value_;

private:
    etvo::matrix<Entry> core(unsigned ratio, bool greatest) const {
        etvo::matrix<Entry> result(0, 0);
        value_.core(Family::kind(), ratio, greatest, MatrixAccess::entries(result));
        return result;
    }
};

/// polyEd and polyTg.
template <class Family>
class PolynomialBase : public SumBase<Family, typename Family::Polynomial, etvo::poly> {
    using Self = typename Family::Polynomial;
    using Monomial = typename Family::Monomial;
    using Base = SumBase<Family, Self, etvo::poly>;

public:
    PolynomialBase() = default;
    explicit PolynomialBase(const Variant& value) : Base(value) {}
    /// Top if true, else e.
    PolynomialBase(bool top) : Base(top ? Base::Top() : Base::E()) {}
    PolynomialBase(const Monomial& m) : Base(m.value()) {}
    PolynomialBase(const std::vector<Monomial>& monomials) {
        std::vector<TermView> given;
        given.reserve(monomials.size());
        for (const Monomial& m : monomials) given.push_back(m.term());
        this->set_value(Variant(Family::kind(), given));
    }

    void add(const Monomial& m) { this->set_value((*this + m).value_); }
    /// As in ETVO, it does nothing if there is no such term.
    void removeTerm(unsigned index) {
        this->value_.remove_term(Family::kind(), index);
        this->set_epsNTop(this->value_.extreme());
    }
    /// Throws std::out_of_range if there is no such term.
    Monomial operator[](unsigned index) const {
        const Span<VariantTerm> all = terms();
        if (index >= all.size()) throw std::out_of_range("the polynomial has no such term");
        return {Raw::data, all[index]};
    }
    unsigned int size() const { return static_cast<unsigned>(terms().size()); }
    std::vector<Monomial> getTerms() const {
        std::vector<Monomial> monomials;
        monomials.reserve(size());
        for (const VariantTerm& term : terms()) monomials.emplace_back(Raw::data, term);
        return monomials;
    }
    /// The first term that differs from the one in its place in p, or else e.
    Monomial getFirstDif(const Self& p) const {
        for (unsigned index = 0; index < size() && index < p.size(); index++) {
            if ((*this)[index] != p[index]) return (*this)[index];
        }
        return {};
    }
    bool isCanon() const { return true; }
    /// The impulse response.
    etvo::poly toPoly() const {
        const etvo::series response = this->value_.response(Family::kind(), 0);
        return response.getP() + response.getQ();
    }
    /// Adds the solid of each term to a scene.
    void toPov(graphicPR::PovRay& scene, graphicPR::PovRay::Color color) const {
        for (const VariantTerm& term : terms())
            scene.add_term(Family::kind(), {term.function, term.exponent}, color);
    }
    DIOID_FOR_DEBUGGER std::string toString() const { return text(false); }

    Self operator+(const Self& p) const {
        return this->with(Operation::oplus, p, GainError::of_functions);
    }
    Self operator+(const Monomial& m) const { return *this + Self(m); }
    Self oplus(const Self& p) const { return *this + p; }
    Self operator*(const Self& p) const { return this->otimesCD(p); }
    Self operator*(const Monomial& m) const { return *this * Self(m); }
    Self otimes(const Self& p) const { return *this * p; }
    static Self otimes(const Monomial& m, const Self& p) { return Self(m) * p; }
    Self inf(const Self& p) const { return this->with(Operation::inf, p, GainError::of_functions); }
    Self lfrac(const Self& p) const { return this->lfracCD(p); }
    Self lfrac(const Monomial& m) const { return lfrac(Self(m)); }
    Self rfrac(const Self& p) const { return this->rfracCD(p); }
    Self rfrac(const Monomial& m) const { return rfrac(Self(m)); }
    /// The greatest lower bound of the star and of the delay `time`.
    Self transientStar(int time) const { return Self(this->value_.transient_star(time)); }

protected:
    std::string text(bool by_weights) const {
        return string_of(this->value_.text(style_of(Family::kind(), by_weights), false, false));
    }

private:
    Span<VariantTerm> terms() const { return this->value_.terms(Family::kind()); }
};

/// seriesEd and seriesTg. Beside its value, a series remembers on which side it shows its star.
template <class Family>
class SeriesBase : public SumBase<Family, typename Family::Series, etvo::series> {
    using Self = typename Family::Series;
    using Monomial = typename Family::Monomial;
    using Polynomial = typename Family::Polynomial;
    using Base = SumBase<Family, Self, etvo::series>;

public:
    SeriesBase() = default;
    explicit SeriesBase(const Variant& value) : Base(value), right_(isPolynomial()) {}
    /// Top if true, else e.
    SeriesBase(bool top) : Base(top ? Base::Top() : Base::E()) {}
    SeriesBase(const Monomial& m) : Base(m.value()) {}
    SeriesBase(const Polynomial& p) : Base(p.value()) {}
    /// p + q.[r]* or p + [r]*.q, with r = (gamma, delta). As in ETVO, a negative exponent counts as
    /// 0, and a delay without a token throws etvoException 201.
    SeriesBase(const Polynomial& p, const Polynomial& q, long gamma, long delta, bool right = true)
        : right_(right) {
        if (gamma <= 0 && delta > 0)
            throw etvo::etvoException(201, "the period has a delay and no token");
        this->set_value(Variant(p.value(), q.value(), etvo::gd(gamma, delta), right));
    }
    SeriesBase(const Polynomial& p, const Polynomial& q, const etvo::gd& r, bool right = true)
        : SeriesBase(p, q, r.getg(), r.getd(), right) {}

    void toRight() { right_ = true; }
    void toLeft() { right_ = false; }
    bool isRightForm() const { return right_; }
    bool isLeftForm() const { return !right_; }
    bool isPolynomial() const { return !this->value_.is_periodic(); }
    /// Whether the terms increase through p and q. Here that holds for all but a polynomial.
    bool isProper() const { return !isPolynomial(); }

    /// A polynomial is all in q, and has r = (1, 0).
    Polynomial getP() const {
        if (isPolynomial()) return this->value_.is_top() ? Polynomial::Top() : Polynomial();
        return Polynomial(form().transient);
    }
    Polynomial getQ() const { return Polynomial(isPolynomial() ? this->value_ : form().pattern); }
    etvo::gd getR() const { return isPolynomial() ? etvo::gd(1, 0) : form().period; }
    /// The terms whose exponent beside the operator is at most `last`.
    Polynomial getPolyUpTo(int last) const {
        return Polynomial(this->value_.terms_until(Family::kind(), last));
    }
    static Polynomial getPolyUpTo(int last, const Polynomial& p, const Polynomial& q,
                                  const etvo::gd& r, bool right = true) {
        return r.getd() == 0 ? p + q : Self(p, q, r, right).getPolyUpTo(last);
    }
    /// The response to the impulse.
    etvo::series toSeries() const { return this->value_.response(Family::kind(), 0); }
    /// The responses to the impulse shifted by 0, 1, ... for the longest input period of a term.
    std::vector<etvo::series> toImpulseResponse() const {
        std::vector<etvo::series> responses(this->longest_periods().second);
        for (std::size_t shift = 0; shift < responses.size(); shift++) {
            responses[shift] = this->value_.response(Family::kind(), static_cast<int>(shift));
        }
        return responses;
    }
    DIOID_FOR_DEBUGGER std::string toString() const { return text(false); }

    // A result shows its star on the left, except where ETVO simply keeps or picks the right.
    Self operator+(const Self& s) const {
        if (this->value_.is_epsilon()) return s;
        const GainError error =
            isPolynomial() || s.isPolynomial() ? GainError::of_functions : GainError::of_series;
        return this->with(Operation::oplus, s, error).on_side(s.value_.is_epsilon() && right_);
    }
    Self oplus(const Self& s) const { return *this + s; }
    Self oplus(const Polynomial& p) const { return *this + p; }
    static Self oplus(const Polynomial& p, const Self& s) { return Self(p) + s; }
    Self operator*(const Self& s) const { return this->otimesCD(s).on_side(isPolynomial()); }
    Self operator*(const Monomial& m) const { return *this * Self(m); }
    Self operator*(const Polynomial& p) const { return *this * Self(p); }
    Self otimes(const Self& s) const { return *this * s; }
    Self otimes(const Monomial& m) const { return *this * m; }
    Self otimes(const Polynomial& p) const { return *this * p; }
    static Self otimes(const Monomial& m, const Self& s) { return Self(m) * s; }
    static Self otimes(const Polynomial& p, const Self& s) { return Self(p) * s; }
    Self inf(const Self& s) const { return this->infCD(s); }
    Self lfrac(const Self& s) const { return this->lfracCD(s); }
    Self rfrac(const Self& s) const { return this->rfracCD(s); }
    Self star() const { return Self(this->value_.apply(Operation::star)); }
    Self starCD() const { return star(); }

protected:
    Self on_side(bool right) const {
        Self result(this->value_);
        if (right) result.toRight();
        return result;
    }
    std::string text(bool by_weights) const {
        return string_of(this->value_.text(style_of(Family::kind(), by_weights), right_, true));
    }

private:
    const VariantForm& form() const { return this->value_.form(Family::kind(), right_); }

    bool right_ = true;
};

}  // namespace detail
}  // namespace dioid

#endif
