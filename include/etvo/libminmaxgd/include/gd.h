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

#include "dioid/settings.h"
#include "tools.h"

/// The exponents +inf and -inf.
#define infinit 2147483647
#define _infinit (-2147483647)  // NOLINT(bugprone-reserved-identifier): MinMaxGD's name.

namespace mmgd {

/// A result is too large: for the corner limit, for memory, or for its exponents' type.
class mem_limite : public virtual std::exception {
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
class taille_incorrecte : public virtual std::exception {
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
/// As in MinMaxGD, the operations of this class and the next ones are declared as friends only, and
/// most take mutable references. Which overload an ETVO program calls depends on both.
class gd {
public:
    /// Epsilon.
    constexpr gd() noexcept : g(infinit), d(_infinit) {}
    constexpr gd(long gamma, long delta) noexcept : g(gamma), d(delta) {}

    gd& init(long gamma, long delta) { return *this = gd(gamma, delta); }
    gd& operator()(long gamma, long delta) { return init(gamma, delta); }
    long getg() const { return g; }
    long getd() const { return d; }

    int operator==(const gd& m) const { return static_cast<int>(g == m.g && d == m.d); }
    int operator!=(const gd& m) const { return static_cast<int>(g != m.g || d != m.d); }
    int operator>=(const gd& m) const { return static_cast<int>(g <= m.g && d >= m.d); }
    int operator<=(const gd& m) const { return m >= *this; }
    /// The order of the terms in a polynomial, not the dioid's order.
    bool operator<(const gd& m) const { return g < m.g || (g == m.g && d > m.d); }

    friend std::ostream& operator<<(std::ostream& out, gd& m);
    friend std::fstream& operator<<(std::fstream& out, gd& m);

    friend gd inf(const gd& a, const gd& b);
    friend gd otimes(const gd& a, const gd& b);
    friend gd frac(const gd& a, const gd& b);
    friend gd Dualfrac(const gd& a, const gd& b);
    friend gd hadamard_prod(const gd& a, const gd& b);
    friend gd hadamard_res(const gd& a, const gd& b);
    friend gd hadamard_dualres(const gd& a, const gd& b);
    /// The older names of the three Hadamard operations.
    friend gd odot(const gd& a, const gd& b);
    friend gd fracodotsharp(const gd& a, const gd& b);
    friend gd fracodotflat(const gd& a, const gd& b);

protected:
    void affecte(long gamma, long delta) { init(gamma, delta); }

    long g;
    long d;
};

}  // namespace mmgd

#endif
