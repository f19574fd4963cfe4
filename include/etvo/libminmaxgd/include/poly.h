// MinMaxGD's polynomial.
#ifndef DIOID_MMGD_POLY_H
#define DIOID_MMGD_POLY_H

#include "dioid/detail/terms.h"
#include "gd.h"

/// MinMaxGD's block size and limits. They bound nothing here: see dioid::set_corner_limit.
#define taille 1600
#define taille_max_polynome 128000
#define C_LIMIT_SIZE 128000

namespace mmgd {

/// Sorts `*count` terms by gd::operator<.
void sort_gd(gd* terms, const int* count);

/// A finite sum of monomials. It always has a term: epsilon is the one term (infinit, _infinit).
/// An operation accepts terms in any order, and simplifies the operands that `add` has changed.
class poly : public dioid::detail::ConstEquality<poly> {
public:
    constexpr poly() noexcept : terms_() {}
    constexpr poly(const gd& given) noexcept : terms_(given) {}
    constexpr poly(long g, long d) noexcept : terms_(gd(g, d)) {}
    /// A template, so that poly(0, 0) is e and not an empty array.
    template <class = void>
    poly(unsigned int count, gd* terms) {
        init(count, terms, 0);
    }

    poly& operator=(const gd& given) {
        terms_.assign(given);
        simple_ = true;
        return *this;
    }
    poly& init(long g, long d) { return *this = gd(g, d); }
    /// `form` is 0 or 2 to simplify now, 3 if the terms are simplified, else 1.
    void init(unsigned int count, gd* terms, int form);
    /// Takes the terms as they are. `simplified` is 1 if they are simplified.
    void affecte(unsigned int count, const gd* terms, unsigned int simplified);
    /// Adds a term and simplifies.
    poly& operator()(long g, long d);
    /// Appends a term, unless it is epsilon, and does not simplify.
    void add(const gd& given) {
        if (given.getg() == infinit && given.getd() == _infinit) return;
        terms_.push_back(given);
        simple_ = false;
    }
    void pop() { getn() > 1 ? terms_.resize(getn() - 1) : terms_.assign(gd()); }
    void popj(unsigned int index) {
        if (index < getn()) index + 1 == getn() ? pop() : terms_.erase(index);
    }

    /// Throws taille_incorrecte 1 if there is no such term.
    gd& getpol(int index) const {
        if (static_cast<unsigned>(index) >= getn()) no_such_term(index);
        return terms_.lend(index);
    }
    unsigned int getn() const { return terms_.size(); }
    gd* getdata() { return terms_.lend_all(); }

    /// Sorts the terms, and drops those that another one hides.
    void simpli();
    void onlysimpli() { simpli(); }
    void setsimple() { simple_ = true; }

    dioid::detail::Verdict operator==(const poly& p) { return equals(p); }
    using ConstEquality::operator==;

    friend std::ostream& operator<<(std::ostream& out, poly& p);
    friend std::fstream& operator<<(std::fstream& out, poly& p);

    friend poly oplus(poly& a, poly& b);
    friend poly oplus(gd& a, gd& b);
    friend poly oplus(poly& a, gd& b);
    friend poly oplus(gd& a, poly& b);
    friend poly oplus(poly& a, poly& b, poly& third);
    friend poly oplus(poly& a, poly& b, poly& third, poly& fourth);
    friend poly otimes(poly& a, poly& b);
    friend poly otimes(poly& a, gd& b);
    friend poly otimes(gd& a, poly& b);
    friend poly inf(poly& a, poly& b);
    friend poly inf(poly& a, gd& b);
    friend poly inf(gd& a, poly& b);
    friend poly frac(poly& a, poly& b);
    friend poly frac(poly& a, gd& b);
    friend poly frac(gd& a, poly& b);
    friend poly prcaus(poly& a);
    friend poly hadamard_prod(poly& a, poly& b);
    friend poly hadamard_res(poly& a, poly& b);
    friend poly hadamard_dualres(poly& a, poly& b);
    /// The older names of the three Hadamard operations.
    friend poly odot(const poly& a, const poly& b);
    friend poly fracodotsharp(poly& a, poly& b);
    friend poly fracodotflat(poly& a, poly& b);

    /// MinMaxGD's sorting helpers. `compare` returns -1 when its first term goes first.
    friend bool mycompgd(gd a, gd b);
    friend int compgd(const void* a, const void* b);
    friend void qsort_gd(gd* terms, int first, int last, int compare(const void*, const void*));
    static void swapgd(gd& a, gd& b);
    static int partitionner(gd* terms, int first, int last, int pivot,
                            int compare(const void*, const void*));

private:
    friend struct dioid::detail::Access;
    friend class dioid::detail::ConstEquality<poly>;
    bool equals(const poly& p) const;
    [[noreturn]] void no_such_term(int index) const;

    dioid::detail::Terms terms_;
    bool simple_ = true;
};

}  // namespace mmgd

#endif
