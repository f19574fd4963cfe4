// Programs include this draft of MinMaxGD's in place of serie.cpp.
#include "serie.cpp"  // NOLINT(bugprone-suspicious-include): it only declares.
