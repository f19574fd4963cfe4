// MinMaxGD's poly.h, unless the program has one of its own further along the include path.
#ifdef __has_include_next
#pragma GCC system_header  // Or -Wpedantic objects to #include_next.
#if __has_include_next(<poly.h>)
#include_next <poly.h>
#else
#include "../include/poly.h"
#endif
#else
#include "../include/poly.h"
#endif
