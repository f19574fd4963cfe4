// A program's own macros and globals, with names that the toolboxes leave free. It is built once
// for each toolbox, since they leave different names.
#define K 3
#define M 4
#define LAST 5
#define SIZE 6
#define Max(a, b) ((a) < (b) ? (b) : (a))
#define u 7
#ifdef USE_MMGD
#define T 8
#ifndef _WIN32  // MinGW's own headers use these.
#define m 9
#define s 10
#endif
#if !defined(_WIN32) && !defined(__clang__)  // And libc++ has a member of this name.
#define c 11
#endif
#include "lminmaxgd.h"
#else
#include "etvo.h"
#endif

using namespace std;

// Each is the name of something in <algorithm>, <array>, <atomic>, <memory> or <tuple>. Other
// standard libraries include more with their streams, whatever the toolbox does.
#if defined(_GLIBCXX_RELEASE) && _GLIBCXX_RELEASE >= 12
int count = 1, sample = 1, reverse = 1, sort = 1, rotate = 1, unique = 1, merge = 1, partition = 1;
int array = 1, atomic = 1, tie = 1, ignore = 1, unique_ptr = 1, align = 1;
int names_in_use() {
    return count + sample + reverse + sort + rotate + unique + merge + partition + array + atomic +
           tie + ignore + unique_ptr + align;
}
#else
int names_in_use() { return 14; }
#endif

int main() {
    const mmgd::gd term(K + M, Max(LAST, SIZE));
    return term.getg() == u && term.getd() == SIZE && names_in_use() == 14 ? 0 : 1;
}
