// ETVO's steps, functions and short polynomials are computed on tables. Here they are held to the
// pointwise definitions, and to the same operations on series.
#include <algorithm>

#include "check.h"
#include "etvo.h"
#include "parsersEtvo.h"

using namespace etvo;
using dioid::detail::Dates;
using dioid::detail::Events;

namespace {

test::Draws draw;

/// Far enough each way to hold a common period of any two functions here.
constexpr int reach = 150;

template <class Holds>
bool everywhere(Holds holds) {
    for (int k = -reach; k <= reach; k++) {
        if (!holds(k)) return false;
    }
    return true;
}

Fper function_of_slope(int rise, int span) {
    const int laps = draw(1, 4);
    std::vector<int> values(static_cast<std::size_t>(span) * laps);
    const int first = draw(-4, 4);
    for (int& value : values) value = first + draw(0, rise * laps);
    std::sort(values.begin(), values.end());
    return {span * laps, rise * laps, values};
}

void functions() {
    const int rise = draw(1, 3);
    const int span = draw(1, 3);
    const Fminp f = function_of_slope(rise, span);
    const Fminp g = function_of_slope(rise, span);
    const Fminp h = function_of_slope(draw(1, 3), draw(1, 3));
    const Fminp low = f + g;
    const Fminp high = f.inf(g);
    const Fminp product = f * h;
    CHECK(everywhere([&](int k) { return low(k) == std::min(f(k), g(k)); }));
    CHECK(everywhere([&](int k) { return high(k) == std::max(f(k), g(k)); }));
    CHECK(everywhere([&](int k) { return product(k) == f(h(k)); }));
    CHECK((f <= g) == everywhere([&](int k) { return f(k) >= g(k); }));
    CHECK((f == g) == everywhere([&](int k) { return f(k) == g(k); }));
    const Fminp least = f.lfrac(h);
    const Fmaxp greatest = Fmaxp(f).lfrac(Fmaxp(h));
    CHECK(everywhere([&](int k) { return h(least(k)) >= f(k) && h(least(k) - 1) < f(k); }));
    CHECK(everywhere([&](int k) { return h(greatest(k)) <= f(k) && h(greatest(k) + 1) > f(k); }));
}

void steps() {
    gNg::setCanonForm(draw(0, 2));
    dDd::setCanonForm(draw(0, 2));
    const int rise = draw(1, 3);
    const int span = draw(1, 3);
    const auto event_step = [&]() -> gNg {
        const int laps = draw(1, 3);
        return {draw(-4, 4), unsigned(rise * laps), draw(-1, 1), unsigned(span * laps),
                draw(-4, 4)};
    };
    const auto time_step = [] {
        return dDd{draw(-4, 4), unsigned(draw(1, 4)), draw(-1, 1), draw(-4, 4)};
    };
    const gNg a = event_step();
    const dDd c = time_step();
    CHECK(parser::parsePolyTg(c.toString()) == polyTg(Tg(c, 0)));
    gNg::setCanonForm(draw(0, 2));
    dDd::setCanonForm(draw(0, 2));
    const gNg b = event_step();
    const dDd d = time_step();
    CHECK((a <= b) == everywhere([&](int k) { return a.Fw(k) >= b.Fw(k); }));
    CHECK((a == b) == everywhere([&](int k) { return a.Fw(k) == b.Fw(k); }));
    CHECK((c <= d) == everywhere([&](int k) { return c.Rw(k) <= d.Rw(k); }));
    CHECK((c == d) == everywhere([&](int k) { return c.Rw(k) == d.Rw(k); }));
    const Fminp of_a = a.getFw();
    const Fmaxp of_c = c.getRw();
    CHECK(everywhere([&](int k) { return of_a(k) == a.Fw(k) && of_c(k) == c.Rw(k); }));
    CHECK(E_op(a).getTerms()[0] == a && T_op(c).getTerms()[0] == c);
}

Ed monomial(Events /*family*/, int rise, int span) {
    return {E_op(Fminp(function_of_slope(rise, span))), draw(-2, 6)};
}
Tg monomial(Dates /*family*/, int /*rise*/, int /*span*/) {
    return {T_op(Fmaxp(function_of_slope(1, 1))), draw(-2, 6)};
}

/// The same value, held as a series, so that operations on it take that path.
polyEd unlisted(const polyEd& p) { return polyEd::coreToPolyEd(p.getCoreMax()); }
polyTg unlisted(const polyTg& p) { return polyTg::coreToPolyTg(p.getCoreMax()); }

template <class Family>
void polynomials() {
    using Polynomial = typename Family::Polynomial;
    const auto polynomial = [](int rise, int span) -> Polynomial {
        Polynomial sum;
        Polynomial twin;
        for (int terms = draw(1, 4); terms > 0; terms--) {
            const auto term = monomial(Family(), rise, span);
            sum.add(term);
            twin = twin + unlisted(term);
        }
        CHECK_TEXT(sum, test::text(twin));
        return sum;
    };
    const int rise = draw(1, 3);
    const int span = draw(1, 3);
    const Polynomial a = polynomial(rise, span);
    const Polynomial b = polynomial(rise, span);
    const Polynomial c = polynomial(draw(1, 3), draw(1, 3));
    const Polynomial twin = unlisted(a);
    CHECK_TEXT(a + b, test::text(twin + b));
    CHECK_TEXT(a.inf(b), test::text(twin.inf(b)));
    CHECK_TEXT(a * c, test::text(twin * c));
    CHECK_TEXT(a.lfrac(c), test::text(twin.lfrac(c)));
    CHECK_TEXT(a.rfrac(c), test::text(twin.rfrac(c)));
    CHECK_TEXT(Polynomial::toCausal(a), test::text(Polynomial::toCausal(twin)));
    CHECK((a <= b) == (twin <= b) && (a == b) == (twin == b) && a <= a + b && a == twin);
    CHECK(a.getPeriodicity() == twin.getPeriodicity());
    CHECK((a[0] <= b[0]) == (unlisted(a[0]) <= b[0]));

    const auto removed = static_cast<unsigned>(draw(0, static_cast<int>(a.size()) - 1));
    Polynomial shorter = a;
    shorter.removeTerm(removed);
    Polynomial rest;
    for (unsigned index = 0; index < a.size(); index++) {
        if (index != removed) rest = rest + unlisted(a[index]);
    }
    CHECK_TEXT(shorter, test::text(rest));
    CHECK(a == twin);
}

}  // namespace

int main() {
    for (int round = 0; round < 400; round++) {
        functions();
        steps();
        polynomials<Events>();
        polynomials<Dates>();
    }
    return test::status();
}
