// Every public member and free function of MinMaxGD's smatrix.
#include "mmgd_text.h"

using mmgd::gd;
using mmgd::smatrix;
using mmgd::taille_incorrecte;

namespace {

smatrix ring() {
    smatrix a(2, 2);
    a(1, 0) = gd(0, 3);
    a(0, 1) = gd(2, 1);
    return a;
}

void access() {
    gd m(1, 2);
    mmgd::poly p(m);
    mmgd::serie s(m);
    smatrix assigned[3] = {ring(), ring(), ring()};
    assigned[0] = m;
    assigned[1] = p;
    assigned[2] = s;
    for (const smatrix& each :
         {smatrix(m), smatrix(p), smatrix(s), assigned[0], assigned[1], assigned[2]}) {
        CHECK_TEXT(each, "[0,0] = ( g^1 d^2)[ g^0 d^0]*\n");
    }
    smatrix row(1, 2);
    CHECK(test::file_text(row) == "[0,0] = eps\n[0,1] = eps\n");
    CHECK(row.getrow() == 1 && row.getcol() == 2 && smatrix().getcol() == 1 &&
          smatrix(3, -1).getrow() == 0);
    CHECK(ring() == ring() && !(ring() == smatrix(2, 2)) && !(row == smatrix(2, 1)));
    CHECK_THROWS(row(1, 0), taille_incorrecte, error.erreur == 1);
    CHECK_THROWS(row(0, -1), taille_incorrecte, error.erreur == 1);
}

void operations() {
    smatrix a = ring();
    smatrix closure = star(a);
    smatrix square = otimes(a, a);
    smatrix b(2, 1);
    b(0, 0) = gd(-1, 5);
    CHECK_SERIE(closure(0, 1), "(g2.d1).[g2.d4]* ");
    CHECK_SERIE(square(1, 1), "(g2.d4)");
    CHECK(oplus(a, closure) == closure && inf(a, closure) == a);
    CHECK(lfrac(square, a) == a && rfrac(square, a) == a &&
          dioid::solve(a, b) == otimes(closure, b));
    CHECK_SERIE(transpose(a)(0, 1), "(g0.d3)");
    CHECK_SERIE(prcaus(b)(0, 0), "(g0.d5)");
    CHECK_THROWS(otimes(b, a), taille_incorrecte,
                 error.erreur == 2 && test::mentions(error, "2x1 and 2x2"));
    CHECK_THROWS(oplus(b, a), taille_incorrecte, error.erreur == 2);
    CHECK_THROWS(rfrac(b, a), taille_incorrecte, error.erreur == 2);
    CHECK_THROWS(star(b), taille_incorrecte, error.erreur == 3);
    CHECK_THROWS(smatrix(100000000, 100000000), mmgd::mem_limite, test::mentions(error, "limit"));
}

void dual_operations() {
    smatrix row(1, 3);
    smatrix column(3, 1);
    row(0, 0) = gd(1, 5);
    row(0, 1) = gd(2, 9);
    row(0, 2) = mmgd::Top;
    column(0, 0) = column(1, 0) = gd(0, 1);
    smatrix product = odot(row, column);
    CHECK_SERIE(product(0, 0), "(g2.d6)");
    smatrix least = Duallfrac(product, row);
    CHECK_SERIE(least(0, 0), "(g1.d1)");
    CHECK_SERIE(least(1, 0), "(g0.d-3)");
    CHECK_SERIE(least(2, 0), "eps");

    smatrix a(3, 3);
    a(0, 0) = gd(1, 2);
    a(1, 1) = gd(1, 9);
    a(2, 2) = gd(2, 4);
    a(0, 1) = gd(7, 7);
    smatrix order = permutation(a);
    CHECK_SERIE(order(0, 1), "(g0.d0)");
    CHECK_SERIE(a(0, 0), "(g1.d9)");
    CHECK_SERIE(a(1, 1), "(g2.d4)");
    CHECK_SERIE(a(2, 0), "(g7.d7)");
}

}  // namespace

int main() {
    access();
    operations();
    dual_operations();
    return test::status();
}
