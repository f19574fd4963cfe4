// Every public member of ETVO's variant polynomials and series, and their matrices and parsers.
#include "check.h"
#include "parsersEtvo.h"

using namespace etvo;

namespace {

/// What polyEd and polyTg share, on `one` and `two`, where two is later and has more tokens.
template <class Polynomial, class Monomial>
void polynomials(const Monomial& one, const Monomial& two) {
    Polynomial p = std::vector<Monomial>{two, one};
    const Polynomial q = one;
    CHECK(Polynomial().isEpsilon() && Polynomial::Epsilon().size() == 0 && Polynomial::E().isE());
    CHECK(Polynomial(true).isTop() && Polynomial(false).isE() &&
          test::text(Polynomial::Top()) == "T");
    CHECK(p.size() == 2 && p[1] == two && p.getTerms().at(1) == two && p.isCanon() &&
          p.getFirstDif(two) == p[0]);
    CHECK_THROWS(p[2], std::out_of_range, *error.what() != 0);
    CHECK(p == q + two && p == q.oplus(two) && p == q.oplusCD(two) && p != q && q <= p && p >= q);
    CHECK(p.inf(q) == q && p.infCD(q) == q && p * one == p.otimes(q) && p * q == p.otimesCD(q));
    CHECK(Polynomial::otimes(one, p) == q * p && (q * p).lfrac(one) >= p &&
          (p * q).rfrac(one) >= p);
    CHECK(p.lfrac(q) == p.lfracCD(q) && q * p.lfrac(q) <= p && p.rfrac(q) == p.rfracCD(q) &&
          p.rfrac(q) * q <= p);
    CHECK(Polynomial::toCausal(p) == p && Polynomial::toCausal(Monomial::d(-1)).isEpsilon());
    CHECK(p.getCoreMax(2) == Polynomial::getMatN(p.getCore(2).GetRow()) * p.getCore(2) *
                                 Polynomial::getMatN(p.getCore(2).GetColumn()));
    p.removeTerm(9);
    p.removeTerm(0);
    CHECK(p == two);
    p.add(one);
    p.canon();
    CHECK(p == q + two);
    p.setTop();
    CHECK(p.isExtreme() && p * q == p);
    p.setEpsilon();
    CHECK_TEXT(p, "eps");
}

/// What seriesEd and seriesTg share, on polynomials of gain 1.
template <class Series, class Polynomial>
void series_of(const Polynomial& p, const Polynomial& q) {
    Series s(p, q, gd(4, 6));
    const Series t(p, q, 4, 6, false);
    const Series u = q;
    CHECK(Series().isEpsilon() && Series::E().isE() && Series(false).isE() &&
          Series(true).getP().isTop());
    CHECK(Series::Top().getQ().isTop() && Series::Epsilon().getR() == gd(1, 0) &&
          Series(q[0]).isPolynomial());
    CHECK(s.isRightForm() && t.isLeftForm() && s.isProper() && !s.isPolynomial() && u.getQ() == q &&
          u.getP().isEpsilon());
    CHECK(Series(s.getP(), s.getQ(), s.getR()) == s && Series(p, q, gd(0, 0)) == p + q && s != u);
    CHECK_THROWS(Series(p, q, gd(0, 1)), etvoException, error.Num() == 201);
    s.toLeft();
    s.canon();
    CHECK(s.isLeftForm() && Series(s.getP(), s.getQ(), s.getR(), false) == s);
    s.toRight();
    CHECK(s.getPolyUpTo(30) == Series::getPolyUpTo(30, p, q, gd(4, 6)) &&
          p + q <= s.getPolyUpTo(30) && s >= s.getPolyUpTo(30));

    CHECK(s + u == s && s.oplus(u) == s && s.oplus(q) == s && Series::oplus(q, s) == s &&
          s.oplusCD(u) == s && oplus(u, s) == s);
    CHECK(s.inf(u) == u && s.infCD(u) == u && inf(u, s) == u && u <= s);
    CHECK(s * q == s * u && s.otimes(q) == s.otimes(u) && s.otimesCD(u) == otimes(s, u) &&
          s * q[0] == s.otimes(q[0]));
    CHECK(Series::otimes(q, s) == u * s && Series::otimes(q[0], s) == q[0] * s &&
          (u * s).isRightForm() && (s * u).isLeftForm());
    CHECK(s.lfrac(u) == lfrac(s, u) && s.lfracCD(u) == s.lfrac(u) && u * s.lfrac(u) <= s &&
          s <= (u * s).lfrac(u));
    CHECK(s.rfrac(u) == rfrac(s, u) && s.rfracCD(u) == s.rfrac(u) && s.rfrac(u) * u <= s &&
          s <= (s * u).rfrac(u));
    CHECK(u.star() == Series::E() + u * u.star() && u.starCD() == star(u) &&
          Series::toCausal(s) == s);
    CHECK(s.getCoreMax() == Series::getMatN(s.getCore().GetRow()) * s.getCore() *
                                Series::getMatN(s.getCore().GetColumn()));
    CHECK(s.toImpulseResponse().at(0) == s.toSeries() &&
          q.transientStar(20) <= u.star().getPolyUpTo(100));

    matrix<Series> a(2, 2);
    a(0, 1) = u;
    a(1, 0) = s;
    CHECK(a.star()(0, 0) == (u * s).star() && (a * a)(1, 1) == s * u && (a + a).inf(a) == a);
    CHECK((a * a).lfrac(a)(0, 1) == (s * u).lfrac(s) && (a * a).rfrac(a)(0, 1) == (u * s).rfrac(s));
    CHECK(otimesGlobal(u, a)(1, 0) == u * s && otimesGlobal(a, u)(1, 0) == s * u &&
          dioid::solve(a, a) == a.star() * a);
    matrix<Polynomial> b(1, 1);
    b(0, 0) = q;
    CHECK((b * b)(0, 0) == q * q && matrix<Polynomial>().star()(0, 0).isE());
    CHECK_THROWS(b.star(), etvoException, test::mentions(error, "not a polynomial"));
    CHECK_THROWS(dioid::solve(b, b), etvoException, test::mentions(error, "not a polynomial"));
}

void weighted() {
    // Two parts make three, and the machine takes 4 for each batch.
    seriesEd h = em(3) * (eg(1) * ed(4)).star() * ed(4) * eb(2);
    CHECK_TEXT(h, "[g3.d4]*.(m3.b2.d4)");
    h.toRight();
    CHECK(h.toString() == "(m3.b2.d4).[g2.d4]*" &&
          h.toStringAsMuVar() == "(g0.m<0,3>.d4).[g2.d4]*");
    CHECK(h == parser::parseSeriesEd(h.toString()) && h.getQ() == parser::parsePolyEd("m3.b2.d4"));
    CHECK_TEXT(h.toSeries(), "(g0.d4).[g3.d4]* ");
    CHECK_TEXT(h.getCore(), "[0,1]=(g0.d4).[g1.d4]* \n");
    CHECK(seriesEd::coreToSeriesEd(h.getCore(2)) == h &&
          polyEd::coreToPolyEd(h.getQ().getCore()) == h.getQ());
    CHECK(seriesEd::toSeriesEd(gd(1, 2)) == eg(1) * ed(2) &&
          polyEd::toPolyEd(gd(1, 2)).toPoly() == gd(1, 2));
    CHECK(en(2) == em(2) * eb(2) && eb({1, 0, 2}) * em({1, 1, 1}) == eb({1, 0, 2}) &&
          h.toImpulseResponse().size() == 2);

    polyEd p = Ed::N(2);
    p += Ed(4, 3, 0, 9);
    unsigned mu = 0;
    unsigned beta = 0;
    h.getLcmGain(mu, beta);
    CHECK(mu == 3 && beta == 2 && h.getMaxGain() == std::make_pair(mu, beta));
    p.getMaxGain(mu, beta);
    CHECK(mu == 3 && beta == 3 && p.getPeriodicity() == std::make_pair(6U, 6U));
    CHECK(p.toStringAsMuVar() == "g0.m<0,2>.d0+g4.m<0,0,3>.d9");
    CHECK(p.star() == seriesEd(p).starAlternate() && p.star() == seriesEd(p).starPolyBased());

    CHECK_THROWS(em(2) + em(3), etvoException, error.Num() == 1);
    matrix<seriesEd> doubles;
    matrix<seriesEd> triples;
    doubles(0, 0) = em(2);
    triples(0, 0) = em(3);
    CHECK_THROWS(doubles + triples, etvoException, error.Num() == 1);
    CHECK_THROWS(doubles.inf(triples), etvoException, error.Num() == 310);
    CHECK_THROWS(polyEd(Ed::m(2)).transientStar(5), etvoException, error.Num() == 1);
    CHECK_THROWS(polyEd(Ed(1, 1)).transientStar(infinit), etvoException,
                 test::mentions(error, "not a polynomial"));
    CHECK_THROWS(Fminp(1, 1, {infinit}) * Fminp(), etvoException,
                 test::mentions(error, "function"));
    CHECK_TEXT(seriesEd::Top(), "(T)");
    CHECK_THROWS(h + (eg(1) * ed(1)).star(), etvoException,
                 error.Num() == 400 && test::mentions(error, "3/2 and 1/1"));
    CHECK_THROWS(h.inf(eg(1)), etvoException, error.Num() == 310);
    CHECK_THROWS(h.star(), etvoException, error.Num() == 400);
    CHECK_THROWS(em(65536) * em(65536), etvoException, test::mentions(error, "limit"));
    CHECK_THROWS(parser::parseSeriesEd("D3"), etvoException, error.Num() == 14);
    CHECK_THROWS(parser::parsePolyEd("[g1.d1]*"), etvoException, error.Num() == 14);
    CHECK_TEXT(ed(1).star(), "(g0.d+inf)");
}

void periodic() {
    // One at a time, and only at multiples of 3.
    seriesTg h = tD(3) * (tg(1) * td(1) * tD(3)).star();
    h.toLeft();
    CHECK_TEXT(h, "[d3.g1]*.(D3.g0)");
    h.toRight();
    CHECK(h.toString() == "(D3.g0).[d3.g1]*" && h.toStringAsDeltaVar() == "(d<0,2,1>.g0).[d3.g1]*");
    CHECK(h == parser::parseSeriesTg(h.toStringAsDeltaVar()) &&
          h.getQ() == parser::parsePolyTg("D3") && tD(3) == td({0, 2, 1}));
    CHECK_TEXT(h.toImpulseResponse().at(1), "(g0.d3).[g1.d3]* ");
    CHECK(seriesTg::coreToSeriesTg(h.getCore(2)) == h &&
          polyTg::coreToPolyTg(h.getQ().getCore()) == h.getQ());
    CHECK(seriesTg::toSeriesTg(gd(1, 2)) == tg(1) * td(2) &&
          polyTg::toPolyTg(gd(1, 2)).toPoly() == gd(1, 2));
    CHECK_TEXT(seriesTg::getMatN(2), "[0,0]=(g0.d0)\n[0,1]=(g0.d-1)\n[1,0]=(g0.d0)\n[1,1]=(g0.d0)");

    const polyTg p = Tg::D(2) + Tg(9, 3, 0, 1);
    unsigned longest = 0;
    unsigned common = 0;
    p.getMaxGain(longest);
    p.getLcmGain(common);
    CHECK(longest == 3 && common == 6 && p.getPeriodicity() == 3 && h.getMaxGain() == 3 &&
          h.getLcmGain() == 3);
    CHECK(p.toStringAsDeltaVar() == "d<0,1>.g0+d<9,11,10>.g1");
    CHECK_THROWS(seriesTg::coreToSeriesTg(matrix<series>(1, 2)), etvoException, error.Num() == 100);
    CHECK(seriesTg(p).toImpulseResponse().size() == 3 && T_op::Delta(86400).Rw(1) == 86400);
    CHECK_THROWS(T_op().setFromRw(Fmaxp(1, 2, {0})), etvoException, test::mentions(error, "slope"));
    CHECK_TEXT(Tg(1, infinit), "d1.g+inf");
    CHECK_TEXT(td(1).star(), "(d+inf.g0)");
}

}  // namespace

int main() {
    polynomials<polyEd>(Ed(1, 3, 2, 1, 2), Ed(6, 3, 2, 0, 5));
    polynomials<polyTg>(Tg(1, 3, 0, 1), Tg(7, 2, 0, 4));
    series_of<seriesEd, polyEd>(Ed(1, 1), Ed(3, 2, 0, 4) + Ed(5, 3, 1, 6));
    series_of<seriesTg, polyTg>(Tg(1, 1), Tg(3, 2, 0, 2) + Tg(5, 3, 1, 3));
    weighted();
    periodic();
    return test::status();
}
