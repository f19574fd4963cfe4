// MinMaxGD's integer helpers.
#ifndef DIOID_MMGD_TOOLS_H
#define DIOID_MMGD_TOOLS_H

namespace mmgd {

int gcd(int a, int b);
/// Throws mem_limite if the result does not fit.
int lcm(int a, int b);

}  // namespace mmgd

#ifdef DIOID_MINMAXGD_2013
using namespace mmgd;  // The release of 2013 has no namespace.
#endif

#endif
