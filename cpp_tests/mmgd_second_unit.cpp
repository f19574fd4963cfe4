// The second unit of mmgd_sources.cpp. It includes the same header, and one source again.
#include "../src/poly.cpp"  // NOLINT(bugprone-suspicious-include)
#include "lminmaxgd.h"

const mmgd::gd* e_of_the_second_unit() { return &mmgd::e; }  // NOLINT(misc-use-internal-linkage)
