// Section 4 of the paper: monomials.
#include "show.h"

int main() { show("r", etvo::gd(5, 2), etvo::gd(3, 2)); }
