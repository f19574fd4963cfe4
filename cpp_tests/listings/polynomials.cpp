// Section 4 of the paper: polynomials.
#include "show.h"

int main() {
    using etvo::gd;
    show("p", gd(-3, -1) + gd(-1, 2) + gd(3, 4), gd(-1, 1) + gd(0, 3) + gd(2, 4));
}
