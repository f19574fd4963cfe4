// MinMaxGD's gd.h, unless the program has one of its own further along the include path.
#ifdef __has_include_next
#pragma GCC system_header  // Or -Wpedantic objects to #include_next.
#if __has_include_next(<gd.h>)
#include_next <gd.h>
#ifdef GD_MAJOR_VERSION  // That was the graphics library's, which many systems have.
#include "../include/gd.h"
#endif
#else
#include "../include/gd.h"
#endif
#else
#include "../include/gd.h"
#endif
