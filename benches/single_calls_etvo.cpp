// Single calls of ETVO's interface.
#include "etvo.h"
#include "single_calls.h"

using bench::sink;
using bench::time_call;
using namespace etvo;

namespace {

poly ramp(long terms) {
    std::vector<gd> all;
    all.reserve(static_cast<std::size_t>(terms));
    for (long i = 0; i < terms; i++) all.emplace_back(2 * i, (3 * i) + (i % 2));
    return all;
}

/// A number from 0 to 1023 that the compiler cannot foresee.
int any() { return static_cast<int>(static_cast<unsigned long>(sink()) & 1023U); }

/// Times x = step(x, i) for so many i, from a default x.
template <class T, class Step>
void time_chain(const std::string& name, int count, Step step) {
    time_call(name + " x" + std::to_string(count), [&] {
        T x;
        for (int i = 0; i < count; i++) step(x, i);
        return x.isE();
    });
}

void monomials() {
    time_chain<gd>("m = m * n", 1000, [](gd& m, long i) { m = m * gd(1, i); });
    time_chain<gd>("m = m.inf(n)", 1000, [](gd& m, long i) { m = m.inf(gd(i, -i)); });
    time_chain<gd>("m = m.frac(n)", 1000, [](gd& m, long i) { m = m.frac(gd(1, i)); });
    time_chain<gd>("m = m.hadamard_prod(n)", 1000,
                   [](gd& m, long i) { m = m.hadamard_prod(gd(1, i)); });
    const gd m(any(), 5);
    TIME_LOOP(1000, m.hadamard_res(gd(1, i)).getd());
}

void polynomials() {
    time_chain<poly>("p.add(m)", 10000, [](poly& p, long i) { p.add(gd(i, 2 * i)); });
    time_chain<poly>("p.add(m) after isEpsilon", 3000,
                     [](poly& p, long i) { p.add(gd(i, (2 * i) + long(p.isEpsilon()))); });
    time_chain<poly>("p = p + m", 3000, [](poly& p, long i) { p = p + gd(i, 2 * i); });
    time_chain<poly>("p(g, d)", 1000, [](poly& p, long i) { p(i, 2 * i); });
    const poly p1000 = ramp(1000);
    const poly copy = ramp(1000);
    TIME_LOOP(p1000.getn(), p1000[i].getd());
    TIME_LOOP(p1000.getn(), p1000.getpol(int(i)).getd());
    TIME((p1000 * gd(1, 1)).size());
    TIME((p1000 + p1000).size());
    TIME(p1000 == copy);
    TIME(p1000 <= copy);
    TIME(p1000.prcaus().size());
    TIME(p1000.isEpsilon());
    TIME(p1000.isDegenerate());
    TIME(p1000.ToString().size());
    poly added;
    for (long i = 0; i < 1000; i++) added.add(gd(i, 2 * i));
    TIME(added.isEpsilon());
    TIME(added.isTop());
}

void ordinary_series() {
    time_chain<series>("s = s + m", 1000, [](series& s, long i) { s = s + gd(i, i * i); });
    const series periodic(gd(0, 1), gd(2, 5) + gd(3, 7), gd(3, 4));
    series s1000(ramp(1000));
    TIME(periodic.isEpsilon());
    TIME(s1000.getR().getd());
    TIME_LOOP(s1000.getp().getn(), s1000.getp().getpol(int(i)).getd());
    TIME_LOOP(999, s1000.getP()[i].getd());
    series lent = s1000;
    lent.getq();
    TIME(lent.isEpsilon());
    TIME(lent.isTop());
    TIME(lent.getR().getd());
    TIME(lent == periodic);
    matrix<series> a(30, 30);
    for (unsigned i = 0; i < 30; i++) a(i, (i + 1) % 30) = periodic;
    TIME_LOOP(900, a(i / 30, i % 30).isEpsilon());
    TIME_LOOP(900, a(i / 30, i % 30).getr().getd());
}

void steps() {
    const gNg gng(1, 20, 30, 1);
    const gNg other_gng(2, 20, 30, 7);
    TIME(gNg(any(), 2, 3, 1).getNl());
    TIME(gNg(any(), 2, 3, 17).getNl());
    TIME(gng == other_gng);
    TIME(gng <= other_gng);
    TIME(gng.Fw(any()));
    TIME(gng.getFw().getDomPer());
    TIME(gng.toString().size());
    const dDd ddd(1, 60, -3);
    const dDd other_ddd(2, 60, -5);
    TIME(dDd(any(), 60, 3).getTl());
    TIME(ddd == other_ddd);
    TIME(ddd <= other_ddd);
    TIME(ddd.Rw(any()));
    TIME(ddd.invariant());
}

/// What functions, operators, monomials and their sums all have, on one pair of operands.
template <class T, class Size>
void time_algebra(const std::string& name, const T& a, const T& b, Size size) {
    const T copy = a;  // NOLINT(performance-unnecessary-copy-initialization): an equal operand.
    time_call(name + " +", [&] { return size(a + b); });
    time_call(name + " *", [&] { return size(a * b); });
    time_call(name + " inf", [&] { return size(a.inf(b)); });
    time_call(name + " lfrac", [&] { return size(a.lfrac(b)); });
    time_call(name + " rfrac", [&] { return size(a.rfrac(b)); });
    time_call(name + " ==", [&] { return a == b; });
    time_call(name + " == its copy", [&] { return a == copy; });
    time_call(name + " <=", [&] { return a <= b; });
    time_call(name + " <= its copy", [&] { return a <= copy; });
    time_call(name + " copied", [&] { return size(T(a)); });
    time_call(name + " toString", [&] { return a.toString().size(); });
}

/// Reads a little of any result.
struct Glance {
    long operator()(const Fper& f) const { return f.getDomPer(); }
    long operator()(const E_op& w) const { return w.getM(); }
    long operator()(const T_op& w) const { return w.getMB(); }
    long operator()(const Ed& m) const { return m.getD(); }
    long operator()(const Tg& m) const { return m.getG(); }
    long operator()(const polyEd& p) const { return p.size(); }
    long operator()(const polyTg& p) const { return p.size(); }
};

void algebra(unsigned first_period, unsigned second_period) {
    const std::string periods =
        "(" + std::to_string(first_period) + ", " + std::to_string(second_period) + ")";
    const Ed ed1(1, first_period, 0, 3);
    const Ed ed2(0, second_period, 1, 2);
    const Tg tg1(1, first_period, 0, 2);
    const Tg tg2(3, second_period, -1, 3);
    time_algebra("Fminp" + periods, ed1.getE_op().getFw(), ed2.getE_op().getFw(), Glance());
    time_algebra("Fmaxp" + periods, tg1.getT_op().getRw(), tg2.getT_op().getRw(), Glance());
    time_algebra("E_op" + periods, ed1.getE_op(), ed2.getE_op(), Glance());
    time_algebra("T_op" + periods, tg1.getT_op(), tg2.getT_op(), Glance());
    time_algebra("Ed" + periods, ed1, ed2, Glance());
    time_algebra("Tg" + periods, tg1, tg2, Glance());
    time_algebra("polyEd" + periods, ed1 + ed2, ed2 + (ed1 * ed1), Glance());
    time_algebra("polyTg" + periods, tg1 + tg2, tg2 + (tg1 * tg1), Glance());
}

void operators() {
    const E_op w = E_op::MuVar({1, 2, 3});
    const Fminp f = w.getFw();
    const std::vector<int> values = {0, 1, 3};
    TIME(E_op::MuVar({1, 2, 3}).getM());
    TIME(T_op::deltaVar({1, 2, 1}).getMB());
    TIME(w.Fw(any()));
    TIME(w.lfrac(w).getM());
    TIME(w.getTerms().size());
    TIME(w.extendBy(3).getM());
    TIME(Fminp(3, 6, values).getDomPer());
    TIME(f.getyMax0());
    TIME(Ed(1, 2).getD());
    TIME(Tg(1, 3, 0, 2).getG());
}

void variant_polynomials() {
    const auto add_ed = [](polyEd& p, int i) { p.add(Ed(2 * i, 2, 2, i % 2, 2 * i)); };
    time_chain<polyEd>("polyEd.add", 100, add_ed);
    time_chain<polyEd>("polyEd.add", 1000, add_ed);
    time_chain<polyTg>("polyTg.add", 1000, [](polyTg& p, int i) { p.add(Tg(3 * i, 3, 0, i)); });
    polyEd p100;
    for (int i = 0; i < 100; i++) p100 = p100 + Ed(i, 2, 2, i % 2, 2 * i);
    const polyEd copy = p100;
    time_call("polyEd.removeTerm(0) x100", [&] {
        polyEd p = p100;
        while (p.size() > 1) p.removeTerm(0);
        return p.size();
    });
    TIME_LOOP(p100.size(), p100[i].getD());
    TIME(p100.getTerms().size());
    TIME((p100 * Ed(1, 1)).size());
    TIME(p100 == copy);
    TIME(p100.isE());
    TIME(p100.getPeriodicity().first);
    TIME(polyEd(Ed(1, 2)).isEpsilon());
    TIME(polyEd::E().size());
    TIME(polyEd::Top().isTop());
    TIME(polyEd(Ed(1, 2)).getPeriodicity().first);
    TIME(polyEd::toCausal(Ed(1, 2)).size());
}

void variant_series() {
    const seriesEd s = em(2) * (eg(1) * ed(3)).star() * eb(2) * ed(1);
    TIME(s.getQ().size());
    TIME(s.getR().getd());
    TIME(s.isE());
    TIME(s.isEpsilon());
    TIME(s.getMaxGain().first);
    TIME(s.toString().size());
    TIME(s.getPolyUpTo(100).size());
    TIME((eg(1) * ed(2)).isPolynomial());
    TIME((eg(1) + ed(2)).isPolynomial());
    TIME((tg(1) * tD(3)).isPolynomial());
    TIME((s * ed(2)).isPolynomial());
    TIME((en(3) * s).isPolynomial());
}

}  // namespace

int main() {
    monomials();
    polynomials();
    ordinary_series();
    steps();
    algebra(1, 1);
    algebra(4, 6);
    algebra(24, 60);
    operators();
    variant_polynomials();
    variant_series();
}
