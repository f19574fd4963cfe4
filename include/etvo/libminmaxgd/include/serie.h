// MinMaxGD's series.
#ifndef DIOID_MMGD_SERIE_H
#define DIOID_MMGD_SERIE_H

#include "dioid/detail/series_storage.h"
#include "poly.h"

namespace mmgd {

/// p + q.[r]*. A polynomial keeps its last term in q and the others in p, with r = (0, 0), or with
/// r = (0, infinit) when it lasts forever. An operation accepts the parts in any form, and brings
/// the operands that were built from parts to canonical form.
class serie : public dioid::detail::ConstEquality<serie> {
public:
    /// Epsilon.
    constexpr serie() noexcept : storage_() {}
    serie(gd& given) { *this = given; }
    /// Simplifies p.
    serie(poly& p);
    /// These, and `init`, throw taille_incorrecte 0 if r has a negative exponent.
    serie(const poly& p, const poly& q, gd& r);
    serie(unsigned int p_count, unsigned int q_count, gd* p, gd* q, gd& r) {
        init(p_count, q_count, p, q, r);
    }

    serie& operator=(const gd& given);
    serie& operator=(const poly& p);
    void init(poly& p, poly& q, gd& r);
    void init(gd& p, gd& q, gd& r);
    void init(poly& p, gd& q, gd& r);
    void init(gd& p, poly& q, gd& r);
    void init(unsigned int p_count, unsigned int q_count, gd* p, gd* q, gd& r);

    poly& getp() { return storage_.lend().p; }
    poly& getq() { return storage_.lend().q; }
    gd& getr() { return storage_.lend().r; }

    /// The shortest period, then the shortest transient.
    void canon();

    dioid::detail::Verdict operator==(serie& given) { return equals(given); }
    using ConstEquality::operator==;

    /// The Hadamard product of the input by (0, time), and its residual.
    static serie r_T(long time, serie& input);
    static serie r_T_res(long time, serie input);

    friend std::ostream& operator<<(std::ostream& out, serie& given);
    friend std::fstream& operator<<(std::fstream& out, serie& given);

    friend serie oplus(serie& a, serie& b);
    friend serie oplus(poly& a, serie& b);
    friend serie oplus(serie& a, poly& b);
    friend serie oplus(gd& a, serie& b);
    friend serie oplus(serie& a, gd& b);
    friend serie otimes(serie& a, serie& b);
    friend serie otimes(poly& a, serie& b);
    friend serie otimes(serie& a, poly& b);
    friend serie otimes(gd& a, serie& b);
    friend serie otimes(serie& a, gd& b);
    friend serie inf(serie& a, serie& b);
    friend serie inf(poly& a, serie& b);
    friend serie inf(serie& a, poly& b);
    friend serie inf(gd& a, serie& b);
    friend serie inf(serie& a, gd& b);
    friend serie frac(serie& a, serie& b);
    friend serie frac(serie& a, poly& b);
    friend serie frac(serie& a, gd& b);
    friend serie Dualfrac(serie& a, gd& b);
    friend serie prcaus(serie& a);
    /// These throw a const char* if a term has a negative g.
    friend serie star(serie& a);
    friend serie star(poly a);
    friend serie star(gd& a);
    friend serie hadamard_prod(serie& a, serie& b);
    friend serie hadamard_res(serie& a, serie& b);
    friend serie hadamard_dualres(serie& a, serie& b);
    /// On two series, MinMaxGD's odot is the dual product: otimes, where top absorbs epsilon.
    friend serie odot(serie& a, serie& b);
    /// The older name of the Hadamard product.
    friend serie odot(serie& a, poly& b);
    friend serie odot(poly& a, serie& b);

private:
    friend struct dioid::detail::Access;
    friend class dioid::detail::ConstEquality<serie>;
    bool equals(const serie& given) const;

    dioid::detail::SeriesStorage storage_;
};

/// The older names of hadamard_res and hadamard_dualres.
serie fracodotsharp(serie& a, serie& b);
serie fracodotflat(serie& a, serie& b);

}  // namespace mmgd

#endif
