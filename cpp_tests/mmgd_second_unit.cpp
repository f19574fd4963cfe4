// The second unit of mmgd_sources.cpp. It includes the same header, one source again, and ETVO's.
#include "../src/poly.cpp"  // NOLINT(bugprone-suspicious-include)
#include "etvo.cpp"         // NOLINT(bugprone-suspicious-include)
#include "lminmaxgd.h"
#include "parsersEtvo.cpp"  // NOLINT(bugprone-suspicious-include)

const mmgd::gd* e_of_the_second_unit() { return &mmgd::e; }  // NOLINT(misc-use-internal-linkage)
