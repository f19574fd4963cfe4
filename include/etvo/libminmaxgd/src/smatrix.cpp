// Programs include MinMaxGD's smatrix.cpp. This brings in the same names, and defines nothing.
#include "../include/smatrix.h"

namespace mmgd {

std::ostream& operator<<(std::ostream& out, smatrix& given);
std::fstream& operator<<(std::fstream& out, smatrix& given);
smatrix oplus(smatrix& a, smatrix& b);
smatrix inf(smatrix& a, smatrix& b);
smatrix otimes(smatrix& a, smatrix& b);
smatrix lfrac(smatrix& a, smatrix& b);
smatrix rfrac(smatrix& a, smatrix& b);
smatrix star(smatrix a);
smatrix transpose(smatrix& a);
smatrix prcaus(smatrix& a);
smatrix odot(smatrix& a, smatrix& b);
smatrix Duallfrac(smatrix& a, smatrix& b);
smatrix permutation(smatrix& a);

}  // namespace mmgd
