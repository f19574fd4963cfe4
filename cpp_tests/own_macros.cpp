// The headers survive the macros of <windows.h>. Visual Studio's standard headers do too, but g++'s
// must come first.
#include <algorithm>
#include <cmath>
#include <deque>
#include <fstream>
#include <limits>
#include <map>
#include <memory>
#include <vector>

#include "check.h"

#ifdef _WIN32
#include <windows.h>
#endif

#undef min
#undef max
#define min(a, b) ((a) < (b) ? (a) : (b))
#define max(a, b) ((a) > (b) ? (a) : (b))

#include "dioid.h"
#include "dioid/control.h"
#include "dioid/graph.h"
#include "dioid/plant.h"
#include "etvo.h"
#include "lminmaxgd.h"
#include "parsersEtvo.h"

int main() {
    CHECK_TEXT(etvo::gd(min(1, 2), max(3, 4)) * etvo::gd(1, 1), "g2.d5");
    const etvo::Fminp early(1, 1, {0});
    const etvo::Fminp late(1, 1, {3});
    CHECK((early.min)(late) == early && (early.max)(late) == late);
    return test::status();
}
