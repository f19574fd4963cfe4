// The toolboxes' global variables and integer helpers.
#include <limits>

#include "access.h"
#include "etvo/common/EtvoTools.h"
#include "etvo/common/global.h"
#include "etvo/libminmaxgd/include/vars.h"

long global::INF = infinit;
long global::_INF = _infinit;
int global::LIMIT_TRANS_DELTA = 2000;
unsigned global::NB_ITER = 20;
unsigned global::NB_LOOPS = 20;
unsigned char global::TST_IS = 1;
unsigned char global::TST_XIS = 2;
unsigned char global::TST_RESIDUEQ = 4;
unsigned char global::TST_RESIDUINEQ = 8;
unsigned char global::TST_KLEENE = 16;
unsigned char global::TST_ALL = 31;
global::OPLUS_ALG global::oplus_alg = oplus_std;
global::OTIMES_ALG global::otimes_alg = otimes_std;
global::STAR_ALG global::star_alg = star_CD;
global::MAT_STAR_ALG global::mat_star_alg = mat_star_block;

namespace {

template <class T>
T divisor(T a, T b) {
    return static_cast<T>(
        dioid::detail::answer_of<std::int64_t>(dioid::bridge::greatest_divisor, a, b));
}

template <class T>
T multiple(T a, T b) {
    return static_cast<T>(dioid::detail::answer_of<std::int64_t>(dioid::bridge::common_multiple, a,
                                                                 b, std::numeric_limits<T>::max()));
}

}  // namespace

namespace mmgd {

gd e(0, 0);
gd epsilon;
gd Top(_infinit, infinit);
serie eps;
int forcage = 0;

int gcd(int a, int b) { return divisor(a, b); }
int lcm(int a, int b) { return multiple(a, b); }

}  // namespace mmgd

namespace etvo {

int Tools::gcd(int a, int b) { return divisor(a, b); }
unsigned int Tools::gcd(unsigned int a, unsigned int b) { return divisor(a, b); }
long Tools::gcd(long a, long b) { return divisor(a, b); }
int Tools::lcm(int a, int b) { return multiple(a, b); }
unsigned int Tools::lcm(unsigned int a, unsigned int b) { return multiple(a, b); }
long Tools::lcm(long a, long b) { return multiple(a, b); }

}  // namespace etvo
