// The operations of mmgd::smatrix and etvo::matrix.
#include "etvo/wrapperMMGD/seriesWrapper.h"
#include "grids.h"

namespace dioid {
namespace detail {

namespace {

template <class T>
std::uint8_t attempt(Operation operation, const Grid<T>& a, const Grid<T>& b, Grid<T>& result) try {
    bridge::MatrixResult answer{0, 0, {}};
    const std::uint8_t status =
        bridge::matrix(operation, GridLender(a).view(), GridLender(b).view(), answer);
    adopt_entries(result, answer);
    return status;
} catch (const std::bad_alloc&) {
    throw_out_of_memory();
}

template <class T>
Grid<T> etvo_result(Operation operation, const Grid<T>& a, const Grid<T>& b) {
    Grid<T> result(0, 0);
    check(attempt(operation, a, b, result));
    return result;
}

mmgd::smatrix mmgd_result(Operation operation, const mmgd::smatrix& a,
                          const mmgd::smatrix& b = mmgd::smatrix(0, 0)) {
    mmgd::smatrix result(0, 0);
    const std::uint8_t status =
        attempt(operation, Access::entries(a), Access::entries(b), Access::entries(result));
    if (status == DIOID_SHAPE) {
        throw mmgd::taille_incorrecte(operation == Operation::star ? 3 : 2,
                                      dioid::bridge::last_error());
    }
    check(status);
    return result;
}

mmgd::smatrix mmgd_result_and_tidy(Operation operation, mmgd::smatrix& a, mmgd::smatrix& b) {
    mmgd::smatrix result = mmgd_result(operation, a, b);
    for (const Grid<mmgd::serie>* operand : {&Access::entries(a), &Access::entries(b)}) {
        operand->for_each([](std::size_t, std::size_t, mmgd::serie& entry) { tidy(entry); });
    }
    return result;
}

}  // namespace

Grid<etvo::poly> combine(Operation operation, const Grid<etvo::poly>& a,
                         const Grid<etvo::poly>& b) {
    return etvo_result(operation, a, b);
}

Grid<etvo::series> combine(Operation operation, const Grid<etvo::series>& a,
                           const Grid<etvo::series>& b) {
    return etvo_result(operation, a, b);
}

}  // namespace detail

mmgd::smatrix solve(const mmgd::smatrix& a, const mmgd::smatrix& b) {
    return detail::mmgd_result(detail::Operation::solve, a, b);
}

}  // namespace dioid

namespace mmgd {

using dioid::detail::mmgd_result;
using dioid::detail::mmgd_result_and_tidy;
using dioid::detail::Operation;

smatrix::smatrix(int rows, int columns)
    : entries_(rows > 0 && columns > 0 ? rows : 0, rows > 0 && columns > 0 ? columns : 0) {}

void smatrix::no_such_entry(int row, int column) const {
    std::ostringstream message;
    message << "smatrix: no entry (" << row << ", " << column << ") in a " << getrow() << "x"
            << getcol() << " matrix";
    throw taille_incorrecte(1, message.str());
}

bool smatrix::equals(const smatrix& given) const { return entries_ == given.entries_; }

std::ostream& operator<<(std::ostream& out, smatrix& given) {
    serie unmade;
    for (std::size_t row = 0; row < given.entries_.rows(); row++) {
        for (std::size_t column = 0; column < given.entries_.columns(); column++) {
            serie* const entry = given.entries_.find(row, column);
            out << "[" << row << "," << column << "] = " << (entry != nullptr ? *entry : unmade)
                << "\n";
        }
    }
    return out;
}

std::fstream& operator<<(std::fstream& out, smatrix& given) {
    dioid::detail::print_to_file(out, given).flush();
    return out;
}

smatrix oplus(smatrix& a, smatrix& b) { return mmgd_result_and_tidy(Operation::oplus, a, b); }
smatrix inf(smatrix& a, smatrix& b) { return mmgd_result_and_tidy(Operation::inf, a, b); }
smatrix otimes(smatrix& a, smatrix& b) { return mmgd_result_and_tidy(Operation::otimes, a, b); }
smatrix lfrac(smatrix& a, smatrix& b) {
    return mmgd_result_and_tidy(Operation::left_residual, a, b);
}
smatrix rfrac(smatrix& a, smatrix& b) {
    return mmgd_result_and_tidy(Operation::right_residual, a, b);
}
// NOLINTNEXTLINE(performance-unnecessary-value-param): MinMaxGD's signature.
smatrix star(smatrix a) { return mmgd_result(Operation::star, a); }
smatrix transpose(smatrix& a) { return mmgd_result(Operation::transpose, a); }
smatrix prcaus(smatrix& a) { return mmgd_result_and_tidy(Operation::causal_part, a, a); }
smatrix odot(smatrix& a, smatrix& b) { return mmgd_result_and_tidy(Operation::dual_product, a, b); }
smatrix Duallfrac(smatrix& a, smatrix& b) { return mmgd_result(Operation::dual_residual, a, b); }

smatrix permutation(smatrix& a) {
    smatrix order = mmgd_result(Operation::slowest_first, a);
    a = mmgd_result(Operation::otimes, mmgd_result(Operation::otimes, order, a), transpose(order));
    return order;
}

}  // namespace mmgd
