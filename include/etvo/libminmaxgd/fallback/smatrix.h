// MinMaxGD's smatrix.h, unless the program has one of its own further along the include path.
#ifdef __has_include_next
#pragma GCC system_header  // Or -Wpedantic objects to #include_next.
#if __has_include_next(<smatrix.h>)
#include_next <smatrix.h>
#else
#include "../include/smatrix.h"
#endif
#else
#include "../include/smatrix.h"
#endif
