// ETVO's matrix.
#ifndef DIOID_ETVO_MATRIX_H
#define DIOID_ETVO_MATRIX_H

#include <deque>  // Programs count on it.
#include <iostream>
#include <type_traits>

#include "dioid/detail/own_entries.h"
#include "etvo/common/etvoException.h"
#include "etvo/common/global.h"

namespace dioid {
namespace detail {

[[noreturn]] void throw_no_such_entry();

/// The library's way into etvo::matrix.
struct MatrixAccess {
    template <class Matrix>
    static auto entries(Matrix& m) -> decltype((m.entries_)) {
        return m.entries_;
    }

    template <Operation operation, class Matrix>
    static Matrix apply(const Matrix& a, const Matrix& b = Matrix(0, 0)) {
        Matrix result(0, 0);
        result.entries_ = combined<operation>(a.entries_, b.entries_, 0);
        return result;
    }

    template <Operation side, class Matrix, class T>
    static Matrix scaled(const Matrix& a, const T& factor) {
        Matrix alone;
        alone(0, 0) = factor;
        return apply<side>(a, alone);
    }

private:
    /// Each type of entry that the Rust library knows declares a `combine`.
    template <Operation operation, class T>
    static auto combined(const Grid<T>& a, const Grid<T>& b, int /*preferred*/)
        -> decltype(combine(operation, a, b)) {
        return combine(operation, a, b);
    }
    template <Operation operation, class T>
    static Grid<T> combined(const Grid<T>& a, const Grid<T>& b, long /*otherwise*/) {
        return by_entries(OperationTag<operation>(), a, b);
    }
};

}  // namespace detail
}  // namespace dioid

namespace etvo {

class poly;

/// A matrix of any type of entry. A wrong index or shape throws etvoException 100.
template <class T>
class matrix {
    using Access = dioid::detail::MatrixAccess;
    using Operation = dioid::detail::Operation;

public:
    /// Every entry is T(), which is epsilon for polynomials and series.
    matrix(unsigned rows = 1, unsigned columns = 1) : entries_(rows, rows == 0 ? 0 : columns) {}

    unsigned int GetRow() const { return static_cast<unsigned>(entries_.rows()); }
    unsigned int GetColumn() const { return static_cast<unsigned>(entries_.columns()); }
    T& operator()(unsigned row, unsigned column) {
        check_index(row, column);
        return entries_.at(row, column);
    }
    T operator()(unsigned row, unsigned column) const {
        check_index(row, column);
        return entries_.copy_of(row, column);
    }
    /// The first entry.
    operator T() { return static_cast<const matrix&>(*this)(0, 0); }

    bool operator==(const matrix& m) const { return entries_ == m.entries_; }

    matrix operator+(const matrix& m) const { return Access::apply<Operation::oplus>(*this, m); }
    matrix operator*(const matrix& m) const { return Access::apply<Operation::otimes>(*this, m); }
    matrix inf(const matrix& m) const { return Access::apply<Operation::inf>(*this, m); }
    /// The greatest x for which m.x is below this matrix.
    matrix lfrac(const matrix& m) const {
        return Access::apply<Operation::left_residual>(*this, m);
    }
    /// The greatest x for which x.m is below this matrix.
    matrix rfrac(const matrix& m) const {
        return Access::apply<Operation::right_residual>(*this, m);
    }
    matrix star() const {
        static_assert(!std::is_same<T, poly>::value,
                      "the star of polynomials is not a polynomial: use a matrix of series");
        return Access::apply<Operation::star>(*this);
    }

private:
    friend struct dioid::detail::MatrixAccess;

    void check_index(unsigned row, unsigned column) const {
        if (row >= GetRow() || column >= GetColumn()) dioid::detail::throw_no_such_entry();
    }

    dioid::detail::Grid<T> entries_;
};

/// A line for each entry that is not epsilon. As in ETVO, a full matrix gets no final line break.
template <class T>
std::ostream& operator<<(std::ostream& out, const matrix<T>& m) {
    const std::size_t entries = std::size_t(m.GetRow()) * m.GetColumn();
    std::size_t printed = 0;
    const auto print = [&](std::size_t row, std::size_t column, const T& entry) {
        if (entry.isEpsilon()) return;
        out << "[" << row << "," << column << "]=" << entry;
        if (++printed < entries) out << '\n';
    };
    if (T().isEpsilon()) {
        // A large matrix has too many cells to visit those that were never set.
        dioid::detail::MatrixAccess::entries(m).for_each(print);
    } else {
        for (unsigned row = 0; row < m.GetRow(); row++) {
            for (unsigned column = 0; column < m.GetColumn(); column++) {
                print(row, column, m(row, column));
            }
        }
    }
    return printed == 0 ? out << "eps" : out;
}

template <class T>
matrix<T> oplusGlobal(const matrix<T>& a, const matrix<T>& b) {
    return a + b;
}
template <class T>
matrix<T> infGlobal(const matrix<T>& a, const matrix<T>& b) {
    return a.inf(b);
}
template <class T>
matrix<T> otimesGlobal(const matrix<T>& a, const matrix<T>& b) {
    return a * b;
}
template <class T>
matrix<T> otimesGlobal(const matrix<T>& a, const T& factor) {
    return dioid::detail::MatrixAccess::scaled<dioid::detail::Operation::scaled_right>(a, factor);
}
template <class T>
matrix<T> otimesGlobal(const T& factor, const matrix<T>& a) {
    return dioid::detail::MatrixAccess::scaled<dioid::detail::Operation::scaled_left>(a, factor);
}
template <class T>
matrix<T> lfracGlobal(const matrix<T>& a, const matrix<T>& b) {
    return a.lfrac(b);
}
template <class T>
matrix<T> rfracGlobal(const matrix<T>& a, const matrix<T>& b) {
    return a.rfrac(b);
}
/// ETVO's three algorithms for the star are one here.
template <class T>
matrix<T> starGaussGlobal(const matrix<T>& a) {
    return a.star();
}
template <class T>
matrix<T> starMmgdGlobal(const matrix<T>& a) {
    return a.star();
}
template <class T>
matrix<T> starByBlockGlobal(const matrix<T>& a) {
    return a.star();
}

}  // namespace etvo

// What ETVO's matrices lack. Argument-dependent lookup does not reach these, so they cannot clash
// with a program's own functions.
namespace dioid {

/// The least solution of x = a.x + b, found without forming the star of a. On polynomials, it
/// throws etvoException 1009 if the solution is periodic.
template <class T>
etvo::matrix<T> solve(const etvo::matrix<T>& a, const etvo::matrix<T>& b) {
    return detail::MatrixAccess::apply<detail::Operation::solve>(a, b);
}
template <class T>
etvo::matrix<T> transpose(const etvo::matrix<T>& a) {
    return detail::MatrixAccess::apply<detail::Operation::transpose>(a);
}
template <class T>
etvo::matrix<T> prcaus(const etvo::matrix<T>& a) {
    return detail::MatrixAccess::apply<detail::Operation::causal_part>(a);
}
/// The Hadamard operations, entry by entry. An undefined dual residual always throws.
template <class T>
etvo::matrix<T> hadamard_prod(const etvo::matrix<T>& a, const etvo::matrix<T>& b) {
    return detail::MatrixAccess::apply<detail::Operation::hadamard_prod>(a, b);
}
template <class T>
etvo::matrix<T> hadamard_res(const etvo::matrix<T>& a, const etvo::matrix<T>& b) {
    return detail::MatrixAccess::apply<detail::Operation::hadamard_res>(a, b);
}
template <class T>
etvo::matrix<T> hadamard_dualres(const etvo::matrix<T>& a, const etvo::matrix<T>& b) {
    return detail::MatrixAccess::apply<detail::Operation::hadamard_dualres>(a, b);
}

}  // namespace dioid

#endif
