// ETVO's integer helpers.
#ifndef DIOID_ETVO_TOOLS_H
#define DIOID_ETVO_TOOLS_H

#include <limits>  // Programs count on it.

namespace etvo {

class Tools {
public:
    static int gcd(int a, int b);
    static unsigned int gcd(unsigned int a, unsigned int b);
    static long gcd(long a, long b);
    /// These throw an etvoException if the result does not fit.
    static int lcm(int a, int b);
    static unsigned int lcm(unsigned int a, unsigned int b);
    static long lcm(long a, long b);

    // The parentheses keep a program's macros of these names away.
    static int(Min)(int a, int b) { return a < b ? a : b; }
    static long(Min)(long a, long b) { return a < b ? a : b; }
    static int(Max)(int a, int b) { return a < b ? b : a; }
    static long(Max)(long a, long b) { return a < b ? b : a; }
    static int MaxInfinity() { return 2147483647; }
    static int MinInfinity() { return -2147483647 - 1; }
};

}  // namespace etvo

#endif
