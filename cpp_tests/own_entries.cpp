// ETVO's matrix on entries that the library does not know: monomials, and a class of the program.
#include "check.h"
#include "etvo.h"

using etvo::gd;
using etvo::matrix;
using etvo::series;

namespace own {

/// A series by another name, so that the library's own matrices can be the judge.
struct Signal {
    series value;
    static Signal E() { return {series::E()}; }
};

Signal oplus(const Signal& a, const Signal& b) { return {a.value + b.value}; }
Signal otimes(const Signal& a, const Signal& b) { return {a.value * b.value}; }
Signal inf(const Signal& a, const Signal& b) { return {a.value.inf(b.value)}; }
Signal lfrac(const Signal& a, const Signal& b) { return {a.value.lfrac(b.value)}; }
Signal rfrac(const Signal& a, const Signal& b) { return {a.value.rfrac(b.value)}; }
Signal star(const Signal& a) { return {a.value.star()}; }

}  // namespace own

namespace {

matrix<series> plain(const matrix<own::Signal>& a) {
    matrix<series> result(a.GetRow(), a.GetColumn());
    for (unsigned i = 0; i < a.GetRow(); i++) {
        for (unsigned j = 0; j < a.GetColumn(); j++) result(i, j) = a(i, j).value;
    }
    return result;
}

matrix<own::Signal> drawn(test::Draws& draw, unsigned rows, unsigned columns) {
    matrix<own::Signal> result(rows, columns);
    for (unsigned index = 0; index < rows * columns; index++) {
        if (draw(0, 3) > 0)
            result(index / columns, index % columns).value = gd{draw(1, 4), draw(0, 9)};
    }
    return result;
}

void signals() {
    test::Draws draw;
    for (int round = 0; round < 30; round++) {
        const auto a = drawn(draw, 3, 3);
        const auto b = drawn(draw, 3, 2);
        const auto c = drawn(draw, 3, 2);
        const own::Signal factor = {gd(1, round)};
        CHECK(plain(b + c) == plain(b) + plain(c));
        CHECK(plain(b.inf(c)) == plain(b).inf(plain(c)));
        CHECK(plain(a * b) == plain(a) * plain(b));
        CHECK(plain(a.lfrac(b)) == plain(a).lfrac(plain(b)));
        CHECK(plain(b.rfrac(c)) == plain(b).rfrac(plain(c)));
        CHECK(plain(a.star()) == plain(a).star());
        CHECK(plain(otimesGlobal(b, factor)) == otimesGlobal(plain(b), factor.value));
        CHECK(plain(otimesGlobal(factor, b)) == otimesGlobal(factor.value, plain(b)));
    }
    const matrix<own::Signal> wide(1, 2);
    CHECK_THROWS(wide * wide, etvo::etvoException, error.Num() == 100);
    CHECK_THROWS(wide.star(), etvo::etvoException, error.Num() == 100);
    CHECK_THROWS(wide + matrix<own::Signal>(2, 1), etvo::etvoException, error.Num() == 100);
}

void monomials() {
    matrix<gd> a(1, 2);
    a(0, 0) = gd(1, 2);
    CHECK_TEXT(a.inf(matrix<gd>(1, 2))(0, 0), "g1.d0");
    CHECK_TEXT(otimesGlobal(a, gd(1, 1))(0, 0), "g2.d3");
    CHECK_TEXT(otimesGlobal(gd(1, 1), a)(0, 1), "g1.d1");
}

}  // namespace

int main() {
    signals();
    monomials();
    return test::status();
}
