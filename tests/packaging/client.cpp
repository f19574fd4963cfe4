// Prints a Hadamard residual, through the headers and the globals of both toolboxes.
#include "../include/lminmaxgd.h"
#include "etvo.h"

int main() {
    const etvo::series y = etvo::series(mmgd::eps) + etvo::gd(5, 2);
    std::cout << hadamard_res(y, etvo::gd(3, 2)).getQ() << '\n';
}
