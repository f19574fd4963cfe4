// MinMaxGD's tools.h, unless the program has one of its own further along the include path.
#ifdef __has_include_next
#pragma GCC system_header  // Or -Wpedantic objects to #include_next.
#if __has_include_next(<tools.h>)
#include_next <tools.h>
#else
#include "../include/tools.h"
#endif
#else
#include "../include/tools.h"
#endif
