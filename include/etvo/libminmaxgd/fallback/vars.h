// MinMaxGD's vars.h, unless the program has one of its own further along the include path.
#ifdef __has_include_next
#pragma GCC system_header  // Or -Wpedantic objects to #include_next.
#if __has_include_next(<vars.h>)
#include_next <vars.h>
#else
#include "../include/vars.h"
#endif
#else
#include "../include/vars.h"
#endif
