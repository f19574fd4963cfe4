// Single calls of MinMaxGD's interface.
#include "lminmaxgd.h"
// NOLINTBEGIN(bugprone-suspicious-include): this is how MinMaxGD is built.
#include "../src/gd.cpp"
#include "../src/poly.cpp"
#include "../src/serie.cpp"
#include "../src/smatrix.cpp"
#include "../src/tools.cpp"
// NOLINTEND(bugprone-suspicious-include)

#include <sstream>

#include "single_calls.h"

using bench::time_call;
using namespace mmgd;

namespace {

poly ramp(long terms) {
    poly p(0, 1);
    for (long i = 1; i < terms; i++) p.add(gd(2 * i, (3 * i) + (i % 2) + 1));
    p.simpli();
    return p;
}

void monomials() {
    time_call("x = otimes(x, m) x1000", [] {
        gd x(0, 0);
        for (int i = 0; i < 1000; i++) x = otimes(x, gd(1, i));
        return x.getd();
    });
    gd m(1, 2);
    TIME(otimes(m, epsilon).getd());
    TIME(oplus(m, e).getn());
}

void building_polynomials() {
    time_call("add x10000", [] {
        poly p;
        for (long i = 0; i < 10000; i++) p.add(gd(i, 2 * i));
        return p.getn();
    });
    time_call("add x1000, then simpli", [] {
        poly p;
        for (long i = 0; i < 1000; i++) p.add(gd(i * 7919 % 1000, 2 * i));
        p.simpli();
        return p.getn();
    });
    time_call("add after reading the last term x10000", [] {
        poly p(0, 1);
        for (int i = 1; i < 10000; i++) p.add(gd(i, p.getpol(i - 1).getd() + 2));
        return p.getn();
    });
    time_call("p = oplus(p, m) x3000", [] {
        poly p;
        for (long i = 0; i < 3000; i++) {
            gd m(i, 2 * i);
            p = oplus(p, m);
        }
        return p.getn();
    });
    const poly p1000 = ramp(1000);
    time_call("popj(0) x1000", [&] {
        poly p = p1000;
        while (p.getn() > 1) p.popj(0);
        return p.getn();
    });
    time_call("pop x1000", [&] {
        poly p = p1000;
        while (p.getn() > 1) p.pop();
        return p.getn();
    });
}

void polynomials() {
    poly p1000 = ramp(1000);
    poly p999 = ramp(999);
    poly p20000 = ramp(20000);
    poly copy = p1000;
    poly single(5, 5);
    gd m(1, 1);
    TIME_LOOP(p1000.getn(), p1000.getpol(int(i)).getd());
    TIME(otimes(p1000, m).getn());
    TIME(otimes(p20000, m).getn());
    TIME(oplus(p1000, p1000).getn());
    TIME(oplus(p1000, p999).getn());
    TIME(oplus(p20000, p20000).getn());
    TIME(frac(p1000, m).getn());
    TIME(prcaus(p1000).getn());
    TIME(p1000 == copy);
    TIME(p1000 == single);
    TIME(p1000 == p999);
    TIME(p1000 == epsilon);
    TIME((copy = p1000).getn());
    TIME((single = m).getn());
    TIME(p1000.simpli(), 0);
    TIME(p1000.getdata()[1].getd());
}

void series() {
    poly p1000 = ramp(1000);
    serie s1000(p1000);
    TIME_LOOP(s1000.getp().getn(), s1000.getp().getpol(int(i)).getd());
    serie copy = s1000;
    serie unit(e);
    TIME(s1000 == copy);
    TIME(s1000 == eps);
    TIME(s1000 == unit);
    TIME(s1000.canon(), 0);
    time_call("printing s1000", [&] {
        std::ostringstream out;
        out << s1000;
        return out.str().size();
    });
    gd q(2, 5);
    gd r(3, 4);
    serie periodic;
    periodic.init(e, q, r);
    serie s;
    TIME(s = q, 0);
    TIME(s = periodic, 0);
    TIME(s = p1000, 0);
    TIME(s.init(e, q, r), 0);
    TIME(s == periodic);
    TIME((copy = periodic).getq().getn());
    TIME(copy == periodic);
    TIME(copy == unit);
}

template <class Call>
void time_entries(smatrix& a, const std::string& name, Call call) {
    time_call(name + " x900", [&] {
        long sum = 0;
        for (int i = 0; i < 30; i++) {
            for (int j = 0; j < 30; j++) sum += call(a(i, j));
        }
        return sum;
    });
}

void matrices() {
    gd q(2, 5);
    gd r(3, 4);
    smatrix a(30, 30);
    for (int i = 0; i < 30; i++) a(i, (i + 1) % 30).init(e, q, r);
    time_entries(a, "a(i, j) == eps", [](serie& entry) { return entry == eps; });
    time_entries(a, "a(i, j).getq().getpol(0)",
                 [](serie& entry) { return entry.getq().getpol(0).getd(); });
    time_entries(a, "a(i, j) == eps, after getq", [](serie& entry) { return entry == eps; });
    time_entries(a, "a(i, j) = m", [&](serie& entry) { return entry = q, 0; });
    smatrix b = a;
    TIME(a == b);
}

}  // namespace

int main() {
    monomials();
    building_polynomials();
    polynomials();
    series();
    matrices();
}
