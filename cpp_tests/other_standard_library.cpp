// A program that claims another standard library than dioid has, and so must not link.
#include <cstddef>

#ifdef _LIBCPP_VERSION
#undef _LIBCPP_VERSION
#else
#define _LIBCPP_VERSION 1  // NOLINT(bugprone-reserved-identifier)
#endif
#include "dioid/detail/linking.h"

int main() {}
