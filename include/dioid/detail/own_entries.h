// Not for users: the operations of etvo::matrix on a type of entry that the Rust library does not
// know, such as gd or a class of the program. They call the program's own oplus, otimes, inf,
// lfrac, rfrac and star, as ETVO does, so this is the one piece of algebra that has to be C++.
#ifndef DIOID_DETAIL_OWN_ENTRIES_H
#define DIOID_DETAIL_OWN_ENTRIES_H

#include "grid.h"

namespace dioid {
namespace detail {

[[noreturn]] void throw_wrong_shape(const char* operation, const char* rule);

/// An operation as a type, so that an entry needs only the functions of the operations in use.
template <Operation operation>
struct OperationTag {};

template <class Entry, class Value>
Grid<Entry> filled(std::size_t rows, std::size_t columns, Value value) {
    Grid<Entry> result(rows, columns);
    for (std::size_t i = 0; i < rows; i++) {
        for (std::size_t j = 0; j < columns; j++) result.at(i, j) = value(i, j);
    }
    return result;
}

template <class Entry>
Grid<Entry> by_entries(OperationTag<Operation::oplus> /*tag*/, const Grid<Entry>& a,
                       const Grid<Entry>& b) {
    if (!a.has_shape_of(b)) throw_wrong_shape("oplus", "the matrices need the same shape");
    return filled<Entry>(a.rows(), a.columns(), [&](std::size_t i, std::size_t j) {
        return oplus(a.copy_of(i, j), b.copy_of(i, j));
    });
}

template <class Entry>
Grid<Entry> by_entries(OperationTag<Operation::inf> /*tag*/, const Grid<Entry>& a,
                       const Grid<Entry>& b) {
    if (!a.has_shape_of(b)) throw_wrong_shape("inf", "the matrices need the same shape");
    return filled<Entry>(a.rows(), a.columns(), [&](std::size_t i, std::size_t j) {
        return inf(a.copy_of(i, j), b.copy_of(i, j));
    });
}

template <class Entry>
Grid<Entry> by_entries(OperationTag<Operation::scaled_left> /*tag*/, const Grid<Entry>& a,
                       const Grid<Entry>& b) {
    const Entry factor = b.copy_of(0, 0);
    return filled<Entry>(a.rows(), a.columns(), [&](std::size_t i, std::size_t j) {
        return otimes(factor, a.copy_of(i, j));
    });
}

template <class Entry>
Grid<Entry> by_entries(OperationTag<Operation::scaled_right> /*tag*/, const Grid<Entry>& a,
                       const Grid<Entry>& b) {
    const Entry factor = b.copy_of(0, 0);
    return filled<Entry>(a.rows(), a.columns(), [&](std::size_t i, std::size_t j) {
        return otimes(a.copy_of(i, j), factor);
    });
}

template <class Entry>
Grid<Entry> by_entries(OperationTag<Operation::otimes> /*tag*/, const Grid<Entry>& a,
                       const Grid<Entry>& b) {
    if (a.columns() != b.rows())
        throw_wrong_shape("otimes", "the first matrix needs a column for each row of the second");
    return filled<Entry>(a.rows(), b.columns(), [&](std::size_t i, std::size_t j) -> Entry {
        Entry sum = Entry();
        for (std::size_t k = 0; k < a.columns(); k++) {
            sum = oplus(sum, otimes(a.copy_of(i, k), b.copy_of(k, j)));
        }
        return sum;
    });
}

/// The meet of quotient(0), ..., quotient(count - 1). There is at least one.
template <class Entry, class Quotient>
Entry meet_of(std::size_t count, Quotient quotient) {
    Entry meet = quotient(0);
    for (std::size_t k = 1; k < count; k++) {
        Entry next = quotient(k);
        meet = inf(meet, next);
    }
    return meet;
}

template <class Entry>
Grid<Entry> by_entries(OperationTag<Operation::left_residual> /*tag*/, const Grid<Entry>& a,
                       const Grid<Entry>& b) {
    if (a.rows() != b.rows() || a.rows() == 0)
        throw_wrong_shape("lfrac", "the matrices need the same number of rows, at least one");
    return filled<Entry>(b.columns(), a.columns(), [&](std::size_t i, std::size_t j) {
        return meet_of<Entry>(
            a.rows(), [&](std::size_t k) { return lfrac(a.copy_of(k, j), b.copy_of(k, i)); });
    });
}

template <class Entry>
Grid<Entry> by_entries(OperationTag<Operation::right_residual> /*tag*/, const Grid<Entry>& a,
                       const Grid<Entry>& b) {
    if (a.columns() != b.columns() || a.columns() == 0)
        throw_wrong_shape("rfrac", "the matrices need the same number of columns, at least one");
    return filled<Entry>(a.rows(), b.rows(), [&](std::size_t i, std::size_t j) {
        return meet_of<Entry>(
            a.columns(), [&](std::size_t k) { return rfrac(a.copy_of(i, k), b.copy_of(j, k)); });
    });
}

/// Kleene's algorithm: after round k, `paths` sums the paths whose inner nodes are at most k.
template <class Entry>
Grid<Entry> by_entries(OperationTag<Operation::star> /*tag*/, const Grid<Entry>& a,
                       const Grid<Entry>& /*unused*/) {
    if (a.rows() != a.columns()) throw_wrong_shape("star", "the matrix must be square");
    Grid<Entry> paths = a;
    for (std::size_t k = 0; k < a.rows(); k++) {
        const Entry loops = star(paths.at(k, k));
        paths = filled<Entry>(a.rows(), a.rows(), [&](std::size_t i, std::size_t j) {
            return oplus(paths.at(i, j), otimes(paths.at(i, k), otimes(loops, paths.at(k, j))));
        });
    }
    for (std::size_t k = 0; k < a.rows(); k++) paths.at(k, k) = oplus(paths.at(k, k), Entry::E());
    return paths;
}

}  // namespace detail
}  // namespace dioid

#endif
