// MinMaxGD's matrix of series.
#ifndef DIOID_MMGD_SMATRIX_H
#define DIOID_MMGD_SMATRIX_H

#include "dioid/detail/grid.h"
#include "serie.h"

namespace mmgd {

/// Operations throw taille_incorrecte 2 when the shapes do not fit.
class smatrix : public dioid::detail::ConstEquality<smatrix> {
public:
    /// One entry, epsilon.
    smatrix() : entries_(1, 1) {}
    /// All epsilon. It is empty unless both numbers are positive.
    smatrix(int rows, int columns);
    smatrix(const serie& given) : smatrix() { entries_.at(0, 0) = given; }
    smatrix(poly& p) : smatrix() { entries_.at(0, 0) = p; }
    smatrix(gd& given) : smatrix() { entries_.at(0, 0) = given; }

    smatrix& operator=(serie& given) { return *this = smatrix(given); }
    smatrix& operator=(poly& p) { return *this = smatrix(p); }
    smatrix& operator=(gd& given) { return *this = smatrix(given); }

    int getrow() const { return static_cast<int>(entries_.rows()); }
    int getcol() const { return static_cast<int>(entries_.columns()); }
    /// Throws taille_incorrecte 1 if there is no such entry.
    serie& operator()(int row, int column) {
        const auto i = static_cast<std::size_t>(row);
        const auto j = static_cast<std::size_t>(column);
        if (i >= entries_.rows() || j >= entries_.columns()) no_such_entry(row, column);
        return entries_.at(i, j);
    }

    dioid::detail::Verdict operator==(const smatrix& given) { return equals(given); }
    using ConstEquality::operator==;

    friend std::ostream& operator<<(std::ostream& out, smatrix& given);
    friend std::fstream& operator<<(std::fstream& out, smatrix& given);

    friend smatrix oplus(smatrix& a, smatrix& b);
    friend smatrix inf(smatrix& a, smatrix& b);
    friend smatrix otimes(smatrix& a, smatrix& b);
    /// The greatest x for which b.x is below a.
    friend smatrix lfrac(smatrix& a, smatrix& b);
    /// The greatest x for which x.b is below a.
    friend smatrix rfrac(smatrix& a, smatrix& b);
    /// Throws taille_incorrecte 3 unless the matrix is square.
    friend smatrix star(smatrix a);
    friend smatrix transpose(smatrix& a);
    friend smatrix prcaus(smatrix& a);
    /// The dual product: a product with inf for the sum.
    friend smatrix odot(smatrix& a, smatrix& b);
    /// The least x for which odot(b, x) is above a. The entries of b are monomials.
    friend smatrix Duallfrac(smatrix& a, smatrix& b);
    /// Reorders a so that its diagonal has the slowest loops first, and returns the permutation.
    friend smatrix permutation(smatrix& a);

private:
    friend struct dioid::detail::Access;
    friend class dioid::detail::ConstEquality<smatrix>;
    bool equals(const smatrix& given) const;
    [[noreturn]] void no_such_entry(int row, int column) const;

    dioid::detail::Grid<serie> entries_;
};

}  // namespace mmgd

namespace dioid {

/// The least solution of x = a.x + b, found without forming the star of a.
mmgd::smatrix solve(const mmgd::smatrix& a, const mmgd::smatrix& b);

}  // namespace dioid

#endif
