// Prints two operands and the three Hadamard operations on them.
#ifndef DIOID_TESTS_SHOW_H
#define DIOID_TESTS_SHOW_H

#include "etvo.h"

template <class T>
void show(const char* letter, const T& first, const T& second) {
    std::cout << letter << "_1 = " << first << '\n' << letter << "_2 = " << second << '\n';
    const T product = hadamard_prod(first, second);
    const T residual = hadamard_res(first, second);
    const T dual_residual = hadamard_dualres(first, second);
    std::cout << "res_odot = " << product << '\n'
              << "res_odot_sharp = " << residual << '\n'
              << "res_odot_flat = " << dual_residual << '\n';
}

#endif
