// MinMaxGD's integer helpers.
#ifndef DIOID_MMGD_TOOLS_H
#define DIOID_MMGD_TOOLS_H

namespace mmgd {

int gcd(int a, int b);
/// Throws mem_limite if the result does not fit.
int lcm(int a, int b);

}  // namespace mmgd

#endif
