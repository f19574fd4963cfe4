// Every public member of ETVO's periodic functions, operators and variant monomials.
#include "check.h"
#include "etvo.h"

using etvo::dDd;
using etvo::E_op;
using etvo::Ed;
using etvo::etvoException;
using etvo::Fmaxp;
using etvo::Fminp;
using etvo::Fper;
using etvo::gNg;
using etvo::T_op;
using etvo::Tg;

namespace {

void periodic_functions() {
    Fper f(3, 4, {0, 2, 3});
    CHECK(f(-1) == -1 && f.getValue(4) == 6 && f.getPeriodicity() == std::make_pair(3, 4));
    CHECK(f.getDomPer() == 3 && f.getCodomPer() == 4 && f.getyMin0() == 0 && f.getyMax0() > 0.66);
    CHECK_TEXT(Fper(), "[0 ](1,1)");
    CHECK_TEXT(Fper(2, 3, {2, 1}), "[0 0 ](2,3)");
    CHECK_TEXT(f.composeWith(Fper(1, 3, {1})), "[2 ](1,4)");
    CHECK_THROWS(f(2000000000), etvoException, test::mentions(error, "overflow"));
    CHECK_THROWS(Fper(1, 65536, {0}).extendBy(65537), etvoException, error.Num() == 1002);
    Fper longer = f.extendBy(2);
    CHECK(longer.toString() == "[0 2 3 4 6 7 ](6,8)" && longer == f && f != Fper());
    longer.canon();
    CHECK(longer.getDomPer() == 3);
    longer.setSeq({1, 2, 3});
    CHECK(f <= longer && longer >= f && !(longer <= f));
    longer.setPeriodicity(3, 3);
    longer.reduce();
    CHECK_TEXT(longer, "[1 ](1,1)");
    Fper::setAutoReduction(false);
    CHECK(!Fper::getAutoReductionState() && Fper(2, 2, {0, 1}).getDomPer() == 2);
    Fper::setAutoReduction(true);
}

void functions_as_dioids() {
    const Fminp a(3, 4, {1, 2, 2});
    const Fminp b(3, 4, {0, 0, 3});
    const Fminp triple(1, 3, {0});
    CHECK_TEXT(a + b, "[0 0 2 ](3,4)");
    CHECK_TEXT(a.inf(b), "[1 2 3 ](3,4)");
    CHECK(a.min(b) == a + b && a.max(b) == a.inf(b) && a * Fminp::E() == a && a != b);
    CHECK(a <= a + b && a < a + b && a + b >= b && a + b > b && !(a < a));
    CHECK_TEXT(Fminp().lfrac(triple), "[0 1 1 ](3,1)");
    CHECK_TEXT(Fminp().rfrac(triple), "[0 0 0 ](3,1)");
    CHECK_THROWS(a + triple, etvoException, error.Num() == 1);

    // Sums and the order are computed on the functions, and must agree with those of the series.
    const E_op of_two(Fminp(2, 2, {1, 1}));
    const E_op of_three(Fminp(3, 3, {1, 1, 2}));
    CHECK(Ed(of_two + of_three, 0) + Ed(9, -1) == Ed(of_two, 0) + Ed(of_three, 0));
    CHECK(Ed(of_two.inf(of_three), 0) == Ed(of_two, 0).inf(Ed(of_three, 0)));
    CHECK(!(of_two <= of_three) && !(of_two >= of_three) && !(a <= triple) && a != triple);

    const Fmaxp c = Fper(a);
    const Fmaxp d = Fper(b);
    CHECK(c + d == c.max(d) && c.inf(d) == c.min(d) && c * Fmaxp::E() == c && c < c + d);
    CHECK_TEXT(Fmaxp().lfrac(Fper(triple)), "[0 0 0 ](3,1)");
    CHECK_TEXT(Fmaxp().rfrac(Fper(triple)), "[0 1 1 ](3,1)");
}

void elementary_operators() {
    gNg term(3, 2, 3, 5);
    CHECK(term.getNl() == 5 && term.getM() == 2 && term.getNc() == 0 && term.getB() == 3 &&
          term.getNr() == 2);
    CHECK(term.Fw(1) == 7 && term.getFw()(1) == 7 &&
          term.getPeriodicity() == std::make_pair(3U, 2U));
    CHECK(term == gNg(1, 2, 2, 3, 2) && term <= gNg(4, 2, 3, 2) && term >= gNg(6, 2, 3, 2));
    CHECK(term.extendBy(2).getTerms().size() == 2 && term.toString(1) == "g5(2:3)g2");
    term.canonC();
    CHECK_TEXT(term, "g1.m2.g2.b3.g2");
    term.canonR();
    CHECK_TEXT(term, "g1.m2.b3.g8");
    term.canonL();
    CHECK_TEXT(term, "g5.m2.b3.g2");
    gNg::setCanonForm(1);
    term.canon();
    CHECK(gNg::getCanonForm() == 1 && term.getNc() == 2 &&
          E_op(gNg(3, 2, 1)).toString() == "g1.m2.g1.b2.g1");
    gNg::setCanonForm();
    CHECK_TEXT(gNg(-4), "g-4");

    dDd wait(3, 2, 3);
    CHECK(wait.getTl() == 7 && wait.getTmb() == 2 && wait.getTc() == 0 && wait.getTr() == -1);
    CHECK(wait.invariant() == 6 && wait.Rw(2) == 9 && wait.getRw()(1) == 7 &&
          wait.getPeriodicity().first == 2);
    CHECK(wait == dDd(1, 2, 3, -1) && wait >= dDd(6) && wait <= dDd(7) &&
          wait.toString(1) == "d7(2:2)d-1");
    wait.canonC();
    CHECK_TEXT(wait, "d-1.D(d4)2.d-1");
    wait.canonR();
    CHECK_TEXT(wait, "d-1.D2.d7");
    CHECK(dDd::getCanonForm() == 0);
}

void operators() {
    E_op w = E_op::MuVar({2, 1});
    CHECK(w.toString() == "m3.b2.g1+g2.m3.b2" && w.toStringAsMuVar() == "g0.m<2,1>");
    CHECK(w.getM() == 3 && w.getB() == 2 && w.Fw(3) == 5 && w.getFw() == Fminp(2, 3, {0, 2}));
    CHECK(E_op::BetaVar({2, 1}) * w == E_op::E() &&
          E_op::Mu(2).otimes(E_op::Beta(2)) == E_op::Nabla(2));
    CHECK(w + E_op::Nabla(3, 2) == E_op::Nabla(3, 2) && w.oplus(w) == w &&
          w.inf(E_op::Nabla(3, 2)) == w);
    CHECK(w.lfrac(w) == E_op() && (w * E_op::Gamma(1)).rfrac(E_op::Gamma(1)) == w && w != E_op());
    CHECK(E_op::Gamma(1) < E_op() && E_op() > E_op::Gamma(1) && w <= w && w >= w);
    CHECK_THROWS(E_op::MuVar({0, 0}), etvoException, error.Num() == 12);
    w.add(gNg(1, 3, 2, 0));
    w.add(E_op(gNg(-1, 3, 2, 1)));
    CHECK_TEXT(w, "g-1.m3.b2.g1+g1.m3.b2");
    w.setFromFw(w.extendBy(3).getFw());
    CHECK(w.getPeriodicity().first == 6);
    w.reduce();
    CHECK(w.getPeriodicity().first == 2);

    T_op v = T_op::deltaVar({0, 0, 2, 1});
    CHECK(v.toString() == "d-3.D4+D4.d-1" && v.toStringAsDeltaVar() == "d<0,0,2,1>" &&
          v.getMB() == 4);
    CHECK(v.Rw(6) == 8 && v.getRw()(2) == 4 && v >= T_op::E() && v < T_op::Delta(4) &&
          v.getTerms().size() == 2);
    CHECK((T_op::delta(2) * v).lfrac(T_op::delta(2)) == v && v + T_op::delta(2) == T_op::delta(2));
    CHECK_THROWS(T_op::deltaVar({3, 0}), etvoException, error.Num() == 12);
    v.setFromRw(Fmaxp(1, 1, {5}));
    CHECK_TEXT(v, "d5");
}

void monomials() {
    Ed m(1, 2, 3, 4, 5);
    unsigned mu = 0;
    unsigned beta = 0;
    m.getGain(mu, beta);
    CHECK(mu == 2 && beta == 3 && m.getD() == 5 && m.getE_op() == gNg(3, 2, 3, 1) &&
          Ed() == Ed::E());
    CHECK(m.toString() == "g3.m2.b3.g1.d5" && m.toStringAsMuVar() == "g3.m<0,2,0>.d5");
    CHECK(Ed::g(1) * Ed::m(2) * Ed::b(3) * Ed::g(4).otimes(Ed::d(5)) == m && Ed::N(2, 3) != m);
    CHECK(Ed(1, 2, 0, 4) == Ed::g(1) * Ed::N(2) * Ed::d(4) && Ed(2, 3).inf(Ed(4, 7)) == Ed(4, 3));
    CHECK((Ed(2, 3) * m).lfrac(Ed(2, 3)) == m && (m * Ed(2, 3)).rfrac(Ed(2, 3)) == m &&
          m * Ed(1, 0) <= m && m >= m);
    CHECK_TEXT(Ed(0, 1) + Ed(2, 3), "g0.d1+g2.d3");
    CHECK_TEXT(Ed(0, 1).oplus(Ed(2, 3).oplus(Ed(4, 5))), "g0.d1+g2.d3+g4.d5");
    CHECK_TEXT(Ed::m(2).otimes(Ed(0, 1) + Ed(2, 3)), "m2.d1+g4.m2.d3");
    CHECK_TEXT(Ed::m(2).otimes(etvo::eg(1)), "(g2.m2.d0)");
    m.setE_op(E_op::Gamma(1).extendBy(2));
    m.setD(9);
    CHECK_TEXT(m, "(g1.m2.b2.g1+g2.m2.b2).d9");
    m.canon();
    CHECK_TEXT(m, "g1.d9");

    Tg t(2, 3, 4, 5);
    t.getGain(mu);
    CHECK(mu == 3 && t.getG() == 5 && t.getT_op() == dDd(2, 3, 4) &&
          t.toStringAsDeltaVar() == "d<8,7,6>.g5");
    CHECK(Tg::d(2) * Tg::D(3) * Tg::d(4) * Tg::g(5) == t && t != Tg::E() && Tg(6, 5) <= t);
    t.setT_op(T_op::Delta(2));
    t.setG(1);
    CHECK_TEXT(t + Tg(0, 0), "d0.g0+D2.g1");
}

}  // namespace

int main() {
    periodic_functions();
    functions_as_dioids();
    elementary_operators();
    operators();
    monomials();
    return test::status();
}
