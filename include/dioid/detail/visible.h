// Not for users: marks a class that the library throws.
#ifndef DIOID_DETAIL_VISIBLE_H
#define DIOID_DETAIL_VISIBLE_H

// Under -fvisibility=hidden a program would have its own copy of the type, which libc++ does not
// catch.
#if defined(__GNUC__) && !defined(_WIN32)
#define DIOID_VISIBLE __attribute__((visibility("default")))
#else
#define DIOID_VISIBLE
#endif

#endif
