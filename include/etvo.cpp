// A program of one file may include ETVO's etvo.cpp. This brings in the same names, MinMaxGD's
// among them, and defines nothing.
#include "etvo.h"

#include "etvo/libminmaxgd/include/vars.h"
// NOLINTBEGIN(bugprone-suspicious-include): they only declare.
#include "etvo/libminmaxgd/src/gd.cpp"
#include "etvo/libminmaxgd/src/poly.cpp"
#include "etvo/libminmaxgd/src/serie.cpp"
// NOLINTEND(bugprone-suspicious-include)
