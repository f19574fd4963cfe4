// MinMaxGD's serie.h, unless the program has one of its own further along the include path.
#ifdef __has_include_next
#pragma GCC system_header  // Or -Wpedantic objects to #include_next.
#if __has_include_next(<serie.h>)
#include_next <serie.h>
#else
#include "../include/serie.h"
#endif
#else
#include "../include/serie.h"
#endif
