// Every public member and free function of ETVO's matrix.
#include "check.h"
#include "etvo.h"

using etvo::etvoException;
using etvo::gd;
using etvo::poly;
using etvo::series;
using Matrix = etvo::matrix<series>;

namespace {

template <class T>
etvo::matrix<T> ring() {
    etvo::matrix<T> a(2, 2);
    a(1, 0) = gd(0, 3);
    a(0, 1) = gd(2, 1);
    return a;
}

void access() {
    const Matrix a = ring<series>();
    CHECK(a.GetRow() == 2 && a.GetColumn() == 2 && Matrix().GetRow() == 1 &&
          Matrix(0, 3).GetColumn() == 0);
    CHECK(a(0, 0).isEpsilon() && a(1, 0) == gd(0, 3));
    CHECK_THROWS(a(2, 0), etvoException, error.Num() == 100);
    CHECK_THROWS(Matrix(1, 2)(0, 2), etvoException, error.Num() == 100);
    CHECK(a == ring<series>() && !(a == Matrix(2, 2)) && !(Matrix(1, 2) == Matrix(2, 1)));
    CHECK_TEXT(Matrix(2, 2), "eps");
    CHECK_TEXT(a, "[0,1]=(g2.d1)\n[1,0]=(g0.d3)\n");
    const series first = a * a;
    CHECK_TEXT(first, "(g2.d4)");
}

void operations() {
    const Matrix a = ring<series>();
    Matrix b(2, 1);
    b(0, 0) = gd(-1, 5);
    CHECK_TEXT(a * b, "[1,0]=(g-1.d8)\n");
    CHECK_TEXT(b + (a * b), "[0,0]=(g-1.d5)\n[1,0]=(g-1.d8)");
    CHECK_TEXT(a.star().inf(a * a), "[0,0]=(g2.d4)\n[1,1]=(g2.d4)\n");
    CHECK_TEXT(b.lfrac(a), "[1,0]=(g-3.d4)\n");
    CHECK_TEXT((a * a).rfrac(a), test::text(a));
    CHECK_TEXT(a.star() * b, "[0,0]=(g-1.d5).[g2.d4]* \n[1,0]=(g-1.d8).[g2.d4]* ");
    CHECK_THROWS(b * a, etvoException, error.Num() == 100 && test::mentions(error, "2x1 and 2x2"));
    CHECK_THROWS(a + b, etvoException, error.Num() == 100);
    CHECK_THROWS(a.inf(b), etvoException, error.Num() == 100);
    CHECK_THROWS(a.rfrac(b), etvoException, error.Num() == 100);
    CHECK_THROWS(a.lfrac(Matrix()), etvoException, error.Num() == 100);
    CHECK_THROWS(b.star(), etvoException, error.Num() == 100);

    CHECK(oplusGlobal(a, a * a) == a + (a * a) && infGlobal(a, a.star()) == a);
    CHECK(otimesGlobal(a, b) == a * b && lfracGlobal(b, a) == b.lfrac(a) &&
          rfracGlobal(a * a, a) == a);
    CHECK(starGaussGlobal(a) == a.star() && starMmgdGlobal(a) == a.star() &&
          starByBlockGlobal(a) == a.star());
    CHECK_TEXT(otimesGlobal(b, series(gd(1, 1))), "[0,0]=(g0.d6)\n");
    CHECK_TEXT(otimesGlobal(series(gd(2, 1)), b), "[0,0]=(g1.d6)\n");

    CHECK(dioid::solve(a, b) == a.star() * b);
    CHECK_TEXT(dioid::transpose(a * b), "[0,1]=(g-1.d8)\n");
    CHECK_TEXT(dioid::prcaus(b), "[0,0]=(g0.d5)\n");
    CHECK_TEXT(dioid::hadamard_prod(b, b), "[0,0]=(g-2.d5)\n");
    CHECK_TEXT(dioid::hadamard_res(b, b), "[0,0]=(g0.d+inf)\n[1,0]=T");
    CHECK_TEXT(dioid::hadamard_dualres(b, b), "[0,0]=(g0.d5)\n");
}

void of_polynomials() {
    const etvo::matrix<poly> a = ring<poly>();
    CHECK_TEXT(a + (a * a * a), "[0,1]=g2.d1+g4.d5\n[1,0]=g0.d3+g2.d7\n");
    CHECK((a * a).lfrac(a) == a && (a * a).rfrac(a) == a && a.inf(a + (a * a)) == a);
    CHECK(dioid::solve(etvo::matrix<poly>(2, 2), a) == a);
    CHECK_THROWS(dioid::solve(a, a), etvoException, test::mentions(error, "not a polynomial"));
}

}  // namespace

int main() {
    access();
    operations();
    of_polynomials();
    return test::status();
}
