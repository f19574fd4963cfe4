// MinMaxGD's monomial and exceptions.
#ifndef DIOID_MMGD_GD_H
#define DIOID_MMGD_GD_H

// Programs count on all of these, and on the C headers' names outside namespace std.
#include <math.h>    // NOLINT(modernize-deprecated-headers)
#include <stdlib.h>  // NOLINT(modernize-deprecated-headers)

#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <exception>
#include <fstream>
#include <iostream>
#include <sstream>
#include <stdexcept>
#include <string>
#include <vector>

#include "dioid/detail/equality.h"
#include "dioid/detail/linking.h"
#include "dioid/detail/operation.h"
#include "dioid/settings.h"
#include "dioid/stopper.h"
#include "tools.h"

/// The exponents +inf and -inf.
#define infinit 2147483647
#define _infinit (-2147483647)  // NOLINT(bugprone-reserved-identifier): MinMaxGD's name.

namespace mmgd {
class gd;
}  // namespace mmgd

namespace dioid {
namespace detail {
/// The operation, inline where it is a sum or a difference of small exponents.
inline mmgd::gd monomial(Operation operation, const mmgd::gd& a, const mmgd::gd& b);
/// The same for any exponents, by the Rust library.
mmgd::gd any_monomial(Operation operation, mmgd::gd a, mmgd::gd b);
}  // namespace detail
}  // namespace dioid

namespace mmgd {

/// A result is too large: for the corner limit, for memory, or for its exponents' type.
class DIOID_VISIBLE mem_limite : public virtual std::exception {
public:
    int memoire;

    mem_limite(int number, const std::string& message = "the result is too large")
        : memoire(number), message_(message) {}
    const char* what() const noexcept override { return message_.what(); }

private:
    std::runtime_error message_;
};

/// `erreur` is 0 for a negative period, 1 for an index, 2 for shapes that do not fit, and 3 for the
/// star of a matrix that is not square.
class DIOID_VISIBLE taille_incorrecte : public virtual std::exception {
public:
    int erreur;

    taille_incorrecte(int number, const std::string& message = "wrong size")
        : erreur(number), message_(message) {}
    const char* what() const noexcept override { return message_.what(); }

private:
    std::runtime_error message_;
};

/// The counter that is g up to and including the time d, and +inf after.
///
/// As in MinMaxGD, the operations on gd, poly, serie and smatrix are declared as friends only, and
/// most take mutable references. Changing either would change which overload an ETVO program calls.
class gd : public dioid::detail::ConstEquality<gd> {
public:
    /// Epsilon.
    constexpr gd() noexcept : g(infinit), d(_infinit) {}
    constexpr gd(long gamma, long delta) noexcept : g(gamma), d(delta) {}

    gd& init(long gamma, long delta) { return *this = gd(gamma, delta); }
    gd& operator()(long gamma, long delta) { return init(gamma, delta); }
    long getg() const { return g; }
    long getd() const { return d; }

    dioid::detail::Verdict operator==(const gd& given) { return equals(given); }
    int operator!=(const gd& given) { return !equals(given); }
    int operator>=(const gd& given) { return covers(given); }
    int operator<=(const gd& given) { return given.covers(*this); }
    // The const ones are templates, which give way to a program's own.
    using ConstEquality::operator==;
    template <class = void>
    int operator!=(const gd& given) const {
        return !equals(given);
    }
    template <class = void>
    int operator>=(const gd& given) const {
        return covers(given);
    }
    template <class = void>
    int operator<=(const gd& given) const {
        return given.covers(*this);
    }
    /// The order of the terms in a polynomial, not the dioid's order.
    bool operator<(const gd& given) const { return g < given.g || (g == given.g && d > given.d); }

    friend std::ostream& operator<<(std::ostream& out, gd& given);
    friend std::fstream& operator<<(std::fstream& out, gd& given);

    friend gd inf(const gd& a, const gd& b) {
        return monomial(dioid::detail::Operation::inf, a, b);
    }
    friend gd otimes(const gd& a, const gd& b) {
        return monomial(dioid::detail::Operation::otimes, a, b);
    }
    friend gd frac(const gd& a, const gd& b) {
        return monomial(dioid::detail::Operation::left_residual, a, b);
    }
    friend gd Dualfrac(const gd& a, const gd& b) {
        return monomial(dioid::detail::Operation::dual_residual, a, b);
    }
    friend gd hadamard_prod(const gd& a, const gd& b) {
        return monomial(dioid::detail::Operation::hadamard_prod, a, b);
    }
    friend gd hadamard_res(const gd& a, const gd& b) {
        return monomial(dioid::detail::Operation::hadamard_res, a, b);
    }
    friend gd hadamard_dualres(const gd& a, const gd& b) {
        return monomial(dioid::detail::Operation::hadamard_dualres, a, b);
    }
    /// The older names of the three Hadamard operations.
    friend gd odot(const gd& a, const gd& b) { return hadamard_prod(a, b); }
    friend gd fracodotsharp(const gd& a, const gd& b) { return hadamard_res(a, b); }
    friend gd fracodotflat(const gd& a, const gd& b) { return hadamard_dualres(a, b); }

protected:
    void affecte(long gamma, long delta) { init(gamma, delta); }

    long g;
    long d;

private:
    friend class dioid::detail::ConstEquality<gd>;
    bool equals(const gd& given) const { return g == given.g && d == given.d; }
    bool covers(const gd& given) const { return g <= given.g && d >= given.d; }
};

}  // namespace mmgd

namespace dioid {
namespace detail {

/// Whether all exponents are so small that their sums and differences stay clear of `infinit`.
inline bool are_small(const mmgd::gd& a, const mmgd::gd& b) {
    constexpr unsigned long reach = 1UL << 29U;
    const auto lifted = [=](long exponent) { return static_cast<unsigned long>(exponent) + reach; };
    return (lifted(a.getg()) | lifted(a.getd()) | lifted(b.getg()) | lifted(b.getd())) < 2 * reach;
}

inline mmgd::gd monomial(Operation operation, const mmgd::gd& a, const mmgd::gd& b) {
    if (!are_small(a, b)) return any_monomial(operation, a, b);
    const long earlier = a.getd() < b.getd() ? a.getd() : b.getd();
    switch (operation) {
        case Operation::inf:
            return {a.getg() < b.getg() ? b.getg() : a.getg(), earlier};
        case Operation::otimes:
            return {a.getg() + b.getg(), a.getd() + b.getd()};
        case Operation::left_residual:
        case Operation::dual_residual:
            return {a.getg() - b.getg(), a.getd() - b.getd()};
        case Operation::hadamard_prod:
            return {a.getg() + b.getg(), earlier};
        case Operation::hadamard_res:
            return {a.getg() - b.getg(), a.getd() < b.getd() ? a.getd() : infinit};
        case Operation::hadamard_dualres:
            if (a.getd() > b.getd()) return any_monomial(operation, a, b);
            return {a.getg() - b.getg(), a.getd()};
        default:
            return any_monomial(operation, a, b);
    }
}

}  // namespace detail
}  // namespace dioid

#ifdef DIOID_MINMAXGD_2013
// The release of 2013 has other names for the infinite exponents. Unlike its macros, these leave
// std::numeric_limits alone.
constexpr int infinity = infinit;
constexpr int _infinity = _infinit;  // NOLINT(bugprone-reserved-identifier): MinMaxGD's name.
#endif

#endif
