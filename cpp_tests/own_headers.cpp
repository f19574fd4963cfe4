// The program's own headers win over MinMaxGD's of the same names, though their folder comes after
// the library's on the include path.
#include "check.h"
#include "etvo.h"
#include "gd.h"
#include "lminmaxgd.h"
#include "poly.h"
#include "serie.h"
#include "smatrix.h"
#include "tools.h"
#include "vars.h"

static_assert(has_own_gd && has_own_poly && has_own_serie && has_own_smatrix && has_own_tools &&
                  has_own_vars,
              "the program's headers were read");

int main() {
    CHECK_TEXT(etvo::series(mmgd::smatrix(mmgd::e)(0, 0)), "(g0.d0)");
    return test::status();
}
