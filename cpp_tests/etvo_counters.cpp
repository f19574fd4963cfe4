// Every public member of ETVO's gd, poly, series, ISterm, etvoException, Tools and global.
#include <climits>

#include "check.h"
#include "etvo/common/EtvoTools.h"
#include "etvo/common/global.h"
#include "etvo/wrapperMMGD/seriesWrapper.h"

using etvo::etvoException;
using etvo::gd;
using etvo::ISterm;
using etvo::poly;
using etvo::series;

namespace {

void monomials() {
    const gd a(5, 2);
    const gd b(3, 7);
    CHECK(gd().isE() && gd::E() == gd(0, 0) && !a.isE() && a != b);
    CHECK(a.getg() == 5 && a.getd() == 2 && a <= b && b >= a && !(a >= b));
    CHECK(!a.isDegenerate() && gd(1, global::INF).isDegenerate());
    CHECK(gd(mmgd::gd()).ToString() == "g+inf.d-inf");
    CHECK_TEXT(gd(global::_INF, 2000000000), "g-inf.d2000000000");
    CHECK_TEXT(a + gd(6, 3), "g5.d2+g6.d3");
    CHECK_TEXT(a + poly(6, 3), "g5.d2+g6.d3");
    CHECK_TEXT(a * b, "g8.d9");
    CHECK_TEXT(a * (a + gd(6, 3)), "g10.d4+g11.d5");
    CHECK_TEXT(a.inf(gd(6, 3)), "g6.d2");
    CHECK_TEXT(a.frac(b), "g2.d-5");
    CHECK_TEXT(a.hadamard_prod(b), "g8.d2");
    CHECK_TEXT(b.hadamard_res(a), "g-2.d+inf");
    CHECK_TEXT(a.hadamard_dualres(b), "g2.d2");
    CHECK_TEXT(b.hadamard_dualres(a), "g-inf.d+inf");
    CHECK_TEXT(etvo::hadamard_prod(a, b), "g8.d2");
    CHECK_TEXT(etvo::hadamard_res(b, a), "g-2.d+inf");
    CHECK_TEXT(etvo::hadamard_dualres(a, b), "g2.d2");
    // Without etvo::, the call finds MinMaxGD's function, as it does in ETVO.
    CHECK_TEXT(hadamard_prod(a, b), " g^8 d^2");
}

void building_polynomials() {
    CHECK(poly().isEpsilon() && poly::Epsilon().size() == 1 && poly()[0] == gd(mmgd::gd()));
    CHECK(poly(true).isTop() && poly::Top().isExtreme() && poly(false).isE() && poly::E().isE());
    CHECK_TEXT(poly(gd(_infinit, 4)), "T");
    CHECK_TEXT(poly(gd(infinit, 4)), "eps");
    CHECK_TEXT(poly(4, _infinit), "eps");
    CHECK_TEXT(poly(std::vector<gd>{gd(3, 4), gd(1, 2), gd(4, 4)}), "g1.d2+g3.d4");
    CHECK_TEXT(poly(std::vector<mmgd::gd>{gd(3, 4), gd(1, 2)}), "g1.d2+g3.d4");
    CHECK_TEXT(poly(std::vector<mmgd::gd>()), "eps");
    poly p = mmgd::poly(1, 2);
    p.add(gd(0, 1));
    CHECK(p.ToString() == "g1.d2+g0.d1" && p == gd(0, 1) + gd(1, 2));
    p.canon();
    CHECK_TEXT(p, "g0.d1+g1.d2");
    CHECK_THROWS(p[2], etvoException, error.Num() == 1);
    p = gd(2, infinit);
    CHECK(p.isDegenerate() && !poly::Top().isDegenerate() && !poly::E().isDegenerate());
    p.setTop();
    CHECK_TEXT(p, "T");
    p.setEpsilon();
    CHECK_TEXT(p, "eps");
}

void polynomials() {
    const poly a = gd(-1, 2) + gd(3, 4);
    const poly b = gd(1, 3) + gd(2, 6);
    const gd m(1, 3);
    CHECK(a != b && a <= a + b && a + b >= b && !(a <= b));
    CHECK_TEXT(a + b, "g-1.d2+g1.d3+g2.d6");
    CHECK_TEXT(a + m, "g-1.d2+g1.d3+g3.d4");
    CHECK_TEXT(a * b, "g0.d5+g1.d8+g5.d10");
    CHECK_TEXT(a * m, "g0.d5+g4.d7");
    CHECK_TEXT(a.inf(b), "g1.d2+g3.d4");
    CHECK_TEXT(a.inf(m), "g1.d2+g3.d3");
    CHECK_TEXT(a.frac(b), "g-2.d-4+g1.d-2");
    CHECK_TEXT(a.frac(m), "g-2.d-1+g2.d1");
    CHECK_TEXT(poly().frac(poly()), "T");
    CHECK_TEXT(a.prcaus(), "g0.d2+g3.d4");
    CHECK_TEXT(b.star(), "(g0.d0).[g1.d3]* ");
    CHECK_THROWS(a.star(), etvoException, error.Num() == 12);
    CHECK_TEXT(a.hadamard_prod(b), "g0.d2+g4.d3+g5.d4");
    CHECK_TEXT(a.hadamard_res(b), "g-2.d2+g2.d4");
    CHECK_TEXT(a.hadamard_dualres(b), "g-2.d2+g1.d4");
    CHECK(oplus(a, b) == a + b && otimes(a, b) == a * b && inf(a, b) == a.inf(b));
    CHECK(lfrac(a, b) == a.frac(b) && rfrac(a, b) == a.frac(b));
    CHECK(a.lfrac(b) == a.frac(b) && a.rfrac(b) == a.frac(b));
    CHECK(hadamard_prod(a, b) == a.hadamard_prod(b) && hadamard_res(a, b) == a.hadamard_res(b));
    CHECK(hadamard_dualres(a, b) == a.hadamard_dualres(b));
}

void building_series() {
    CHECK(series().isEpsilon() && series::Epsilon().isPoly() && series::E().isE());
    CHECK(series::Top().isTop() && series::Top().getR() == gd() && !series::Top().isE());
    const series ends = gd(0, 1) + gd(3, 4);
    CHECK(ends.ToString() == "g0.d1+(g3.d4)" && ends.isPoly() && ends.getQ() == poly(3, 4));
    const series lasts = gd(0, 1) + gd(3, infinit);
    CHECK_TEXT(lasts, "g0.d1+(g3.d+inf)");
    CHECK(lasts.isDegenerate() && !lasts.isPoly() && lasts.getR() == gd(0, infinit));
    series s(gd(0, 1), gd(1, 3) + gd(2, 5), gd(2, 4));
    CHECK_TEXT(s, "(g0.d1).[g1.d2]* ");
    CHECK(s.getP().isEpsilon() && s.getR() == gd(1, 2));
    CHECK_THROWS(series(poly(), gd(), gd(1, -1)), mmgd::taille_incorrecte, error.erreur == 0);
    mmgd::gd period(2, 4);
    CHECK(series(mmgd::serie(mmgd::poly(), gd(0, 1) + gd(1, 3), period)) == s);

    s.getq().getpol(0).init(4, 5);
    CHECK_TEXT(s * gd(1, 1), "(g5.d6).[g1.d2]* ");
    ISterm& base = s;
    base.setEpsilon();
    CHECK_TEXT(s, "eps");
    s.getq().init(0, 7);
    CHECK(!base.isEpsilon() && s == gd(0, 7));
    base.setTop();
    CHECK_TEXT(s, "T");
}

void operations_on_series() {
    const series a(poly(), gd(-1, 0), gd(1, 2));
    const series b = series(gd(1, 4)).star();
    CHECK(a != b && a <= a + b && a + b >= b && !(a <= b));
    CHECK_TEXT(a + b, "g-1.d0+g0.d2+(g1.d4).[g1.d4]* ");
    CHECK_TEXT(a * b, "(g-1.d0).[g1.d4]* ");
    CHECK_TEXT(a.inf(b), "g0.d0+(g1.d4).[g1.d2]* ");
    CHECK_TEXT(b.frac(a), "(g1.d0).[g1.d4]* ");
    CHECK_TEXT(b.frac(gd(1, 1)), "(g-1.d-1).[g1.d4]* ");
    CHECK_TEXT(b.frac(gd(0, 0) + gd(1, 5)), "(g0.d-1).[g1.d4]* ");
    CHECK_TEXT(a.prcaus(), "(g0.d2).[g1.d2]* ");
    CHECK_THROWS(a.star(), const char*, std::string(error).find("causal") != std::string::npos);
    CHECK_TEXT(a.hadamard_prod(b), "(g-1.d0+g1.d2).[g3.d4]* ");
    CHECK_TEXT(a.hadamard_res(b), "(g-1.d2).[g1.d4]* ");
    CHECK_TEXT(a.hadamard_dualres(b), "(g-1.d2).[g1.d4]* ");
    CHECK_TEXT(hadamard_prod(b, gd(0, 5)), "g0.d0+g1.d4+(g2.d5)");
    CHECK(oplus(a, b) == a + b && otimes(a, b) == a * b && inf(a, b) == a.inf(b) && star(b) == b);
    CHECK(lfrac(b, a) == b.frac(a) && rfrac(b, a) == b.frac(a));
    CHECK(b.lfrac(a) == b.frac(a) && b.rfrac(a) == b.frac(a));
    CHECK(hadamard_res(a, b) == a.hadamard_res(b) &&
          hadamard_dualres(a, b) == a.hadamard_dualres(b));
}

void failures() {
    const series lasts = gd(0, infinit);
    CHECK_TEXT(hadamard_dualres(lasts, gd(0, 5)), "T");
    dioid::throw_on_undefined_dual_residual(true);
    CHECK_THROWS(hadamard_dualres(lasts, gd(0, 5)), etvoException,
                 test::mentions(error, "undefined"));
    dioid::throw_on_undefined_dual_residual(false);

    const gd almost(0, infinit - 1L);
    CHECK_THROWS(almost * gd(0, 1), etvoException, test::mentions(error, "overflow"));
    CHECK_THROWS(series(almost) * gd(0, 1), mmgd::mem_limite, test::mentions(error, "overflow"));
    poly around;
    for (long step = 0; step < (LONG_MAX > infinit ? 7 : 4); step++)
        around = around + gd(step, infinit - 7L + (2 * step));
    CHECK_THROWS(around * gd(0, 1), etvoException, test::mentions(error, "overflow"));
#if LONG_MAX > INT_MAX
    CHECK_TEXT(gd(global::_INF, 3000000000L), "g-inf.d3000000000");
    CHECK_TEXT(series(almost) * gd(0, 2), "(g0.d2147483648)");
    CHECK_TEXT(gd(0, 1) + gd(1, 3000000000L) + gd(2, infinit), "g0.d1+g1.d3000000000+g2.d+inf");
    CHECK_TEXT(gd(1, 3000000000L) + gd(0, infinit), "g0.d+inf");
#else
    CHECK_THROWS(series(almost) * gd(0, 2), etvoException, test::mentions(error, "fit in a long"));
    CHECK_THROWS(almost * almost, etvoException, test::mentions(error, "overflow"));
    CHECK_THROWS(poly(almost) * poly(almost), etvoException, test::mentions(error, "overflow"));
#endif

    const etvoException error(7, "seven");
    CHECK(error.Num() == 7 && error.Message() == "seven" && test::mentions(error, "seven"));
}

void helpers() {
    ISterm flag;
    CHECK(!flag.isExtreme() && ISterm(true).isEpsilon() && ISterm(5).isTop() &&
          ISterm(-5).isEpsilon());
    flag.setTop();
    CHECK(flag == ISterm(1) && !(flag == ISterm(0)));
    flag.setEpsilon();
    CHECK(flag.isEpsilon() && ISterm(poly()).isEpsilon() && (flag = series::Top()).isTop());

    using etvo::Tools;
    CHECK(Tools::gcd(12, 18) == 6 && Tools::gcd(12U, 18U) == 6 && Tools::gcd(12L, 0L) == 12);
    CHECK(Tools::lcm(12, 18) == 36 && Tools::lcm(0U, 0U) == 0 &&
          Tools::lcm(60000L, 90000L) == 180000);
    CHECK_THROWS(Tools::lcm(100003, 100019), etvoException, test::mentions(error, "overflow"));
    CHECK(Tools::Min(1, 2) == 1 && Tools::Max(1, 2) == 2 && Tools::Min(1L, 2L) == 1 &&
          Tools::Max(1L, 2L) == 2);
    CHECK(Tools::MaxInfinity() == global::INF && Tools::MinInfinity() + 1 == global::_INF);

    CHECK(global::LIMIT_TRANS_DELTA == 2000 && global::NB_ITER == 20 && global::NB_LOOPS == 20);
    CHECK(global::TST_IS + global::TST_XIS + global::TST_RESIDUEQ + global::TST_RESIDUINEQ +
              global::TST_KLEENE ==
          global::TST_ALL);
    CHECK(global::oplus_alg == global::oplus_std && global::otimes_alg == global::otimes_std);
    CHECK(global::star_alg == global::star_CD && global::mat_star_alg == global::mat_star_block);
}

}  // namespace

int main() {
    monomials();
    building_polynomials();
    polynomials();
    building_series();
    operations_on_series();
    failures();
    helpers();
    return test::status();
}
