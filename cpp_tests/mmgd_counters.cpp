// Every public member and free function of MinMaxGD's gd, poly and serie.
#include "mmgd_text.h"

using mmgd::gd;
using mmgd::poly;
using mmgd::serie;
using mmgd::taille_incorrecte;

namespace {

void monomials() {
    gd a;
    CHECK(a == mmgd::epsilon && mmgd::e == gd(0, 0) && mmgd::Top == gd(_infinit, infinit));
    CHECK_TEXT(a, " g^2147483647 d^-2147483647");
    CHECK(a.init(1, 2)(5, 2).getg() == 5 && a.getd() == 2 && test::file_text(a) == " g^5 d^2");
    const gd b(3, 7);
    CHECK(a != b && a <= b && b >= a && b < a && gd(3, 8) < b && !(a < b));
    CHECK(inf(a, gd(6, 3)) == gd(6, 2) && otimes(a, b) == gd(8, 9) && frac(a, b) == gd(2, -5));
    CHECK(otimes(mmgd::Top, mmgd::epsilon) == mmgd::epsilon &&
          frac(mmgd::Top, mmgd::Top) == mmgd::Top);
    CHECK(Dualfrac(a, b) == gd(2, -5) && Dualfrac(mmgd::Top, mmgd::Top) == mmgd::epsilon);
    CHECK(hadamard_prod(a, b) == gd(8, 2) && odot(a, b) == gd(8, 2));
    CHECK(hadamard_res(b, a) == gd(-2, infinit) && fracodotsharp(b, a) == gd(-2, infinit));
    CHECK(hadamard_dualres(a, b) == gd(2, 2) && fracodotflat(a, b) == gd(2, 2));
    CHECK(mmgd::gcd(12, 18) == 6 && mmgd::lcm(60000, 90000) == 180000 && mmgd::forcage == 0);
    CHECK(mmgd::mem_limite(3).memoire == 3 && taille_incorrecte(2).erreur == 2);
    static_assert(taille == 1600 && taille_max_polynome == C_LIMIT_SIZE, "MinMaxGD's macros");
}

void inline_rules_agree_with_the_library() {
    using namespace dioid::detail;
    test::Draws draw;
    for (int round = 0; round < 200; round++) {
        const gd a{draw(-2, 2), draw(-2, 2)};
        const gd b{draw(-2, 2), draw(-2, 2)};
        for (const Operation rule :
             {Operation::inf, Operation::otimes, Operation::left_residual, Operation::dual_residual,
              Operation::hadamard_prod, Operation::hadamard_res, Operation::hadamard_dualres}) {
            if (rule == Operation::hadamard_dualres && a.getd() > b.getd()) continue;  // Undefined.
            CHECK(monomial(rule, a, b) == any_monomial(rule, a, b));
        }
    }
}

void building_polynomials() {
    poly p;
    CHECK(p.getn() == 1 && p.getpol(0) == mmgd::epsilon);
    p.init(1, 4)(0, 3)(2, infinit);
    CHECK(test::file_text(p) == " g^0 d^3+ g^1 d^4+ g^2 d^2147483647");
    CHECK_THROWS(p.getpol(3), taille_incorrecte, error.erreur == 1);
    CHECK_THROWS(p.getpol(-1), taille_incorrecte, error.erreur == 1);
    p.popj(1);
    CHECK_POLY(p, "g0.d3+g2.d+inf");
    p.pop();
    p.add(gd(-1, 5));
    p.add(mmgd::epsilon);
    CHECK_POLY(p, "g0.d3+g-1.d5");
    p.simpli();
    CHECK(p.getn() == 1 && p == poly(-1, 5));
    p.pop();
    CHECK(p == mmgd::epsilon);

    gd terms[] = {gd(3, 4), gd(1, 2), gd(4, 4)};
    CHECK_POLY(poly(3, terms), "g1.d2+g3.d4");
    p.init(3, terms, 1);
    CHECK(p.getn() == 3 && p.getdata()[2] == gd(4, 4));
    p.onlysimpli();
    CHECK_POLY(p, "g1.d2+g3.d4");
    p.affecte(2, terms, 0);
    CHECK_POLY(p, "g3.d4+g1.d2");
    CHECK_POLY(oplus(p, terms[2]), "g1.d2+g3.d4");
    CHECK_POLY(p, "g1.d2+g3.d4");
    p.add(gd(0, 0));
    p.setsimple();
    CHECK_POLY(oplus(p, terms[2]), "g0.d0+g1.d2+g3.d4");
    p = gd(7, 7);
    CHECK_POLY(p, "g7.d7");
}

void polynomials() {
    poly a;
    poly b;
    gd m(1, 3);
    gd n(4, 9);
    poly late(n);
    poly later(9, 10);
    a.init(-1, 2)(3, 4);
    b.init(1, 3)(2, 6);
    CHECK_POLY(oplus(a, b), "g-1.d2+g1.d3+g2.d6");
    CHECK_POLY(oplus(m, a), "g-1.d2+g1.d3+g3.d4");
    CHECK_POLY(oplus(a, b, late), "g-1.d2+g1.d3+g2.d6+g4.d9");
    CHECK_POLY(oplus(a, b, late, later), "g-1.d2+g1.d3+g2.d6+g4.d9+g9.d10");
    CHECK_POLY(otimes(a, b), "g0.d5+g1.d8+g5.d10");
    CHECK_POLY(otimes(a, m), "g0.d5+g4.d7");
    CHECK_POLY(otimes(mmgd::epsilon, a), "eps");
    CHECK_POLY(inf(a, b), "g1.d2+g3.d4");
    CHECK_POLY(inf(a, m), "g1.d2+g3.d3");
    CHECK_POLY(inf(n, a), "g4.d4");
    CHECK_POLY(frac(a, b), "g-2.d-4+g1.d-2");
    CHECK_POLY(frac(a, m), "g-2.d-1+g2.d1");
    CHECK_POLY(frac(m, a), "g2.d-1");
    CHECK_POLY(prcaus(a), "g0.d2+g3.d4");
    CHECK_POLY(hadamard_prod(a, b), "g0.d2+g4.d3+g5.d4");
    CHECK_POLY(hadamard_res(a, b), "g-2.d2+g2.d4");
    CHECK_POLY(hadamard_dualres(a, b), "g-2.d2+g1.d4");
    CHECK(odot(a, b) == hadamard_prod(a, b) && fracodotsharp(a, b) == hadamard_res(a, b));
    CHECK(fracodotflat(a, b) == hadamard_dualres(a, b));
}

void building_series() {
    gd first(0, 0);
    gd second(2, 4);
    gd r(1, 6);
    gd backwards(-1, 6);
    poly p(first);
    poly q(second);
    const char* const expected = " g^0 d^0+( g^2 d^4)[ g^1 d^6]*";
    CHECK_TEXT(mmgd::eps, "eps");
    CHECK_TEXT(serie(second), "( g^2 d^4)[ g^0 d^0]*");
    CHECK_TEXT(serie(1, 1, &first, &second, r), expected);
    CHECK_THROWS(serie(p, q, backwards), taille_incorrecte, error.erreur == 0);
    serie s[5];
    s[0].init(p, q, r);
    s[1].init(first, second, r);
    s[2].init(p, second, r);
    s[3].init(first, q, r);
    s[4].init(1, 1, &first, &second, r);
    CHECK_THROWS(s[0].init(p, q, backwards), taille_incorrecte, error.erreur == 0);
    for (serie& each : s) CHECK(test::file_text(each) == expected && each == s[0]);
    CHECK(s[0].getp() == p && s[0].getq() == q && s[0].getr() == r);

    p(1, infinit);
    CHECK_TEXT(serie(p), " g^0 d^0+( g^1 d^2147483647)[ g^0 d^2147483647]*");
    CHECK_SERIE(s[0] = p, "g0.d0+(g1.d+inf)");
    CHECK_SERIE(s[0] = second, "(g2.d4)");

    // Parts stay as they were given until canon(), or an operation, is called.
    serie raw(poly(1, -2), q, r);
    serie operand = raw;
    CHECK_TEXT(raw, " g^1 d^-2+( g^2 d^4)[ g^1 d^6]*");
    raw.canon();
    CHECK_TEXT(raw, "( g^1 d^-2)[ g^1 d^6]*");
    CHECK(oplus(operand, raw) == raw && test::text(operand) == test::text(raw));
}

void series() {
    gd start(-1, 0);
    gd quick(1, 2);
    gd slow(1, 4);
    gd m(0, 3);
    poly p(m);
    serie a;
    a.init(mmgd::epsilon, start, quick);
    serie b;
    b.init(mmgd::epsilon, mmgd::e, slow);
    serie from_m(m);
    serie top(mmgd::Top);
    CHECK_SERIE(oplus(a, b), "g-1.d0+g0.d2+(g1.d4).[g1.d4]* ");
    CHECK_SERIE(otimes(a, b), "(g-1.d0).[g1.d4]* ");
    CHECK_SERIE(inf(a, b), "g0.d0+(g1.d4).[g1.d2]* ");
    CHECK_SERIE(frac(b, a), "(g1.d0).[g1.d4]* ");
    for (const serie& sum : {oplus(b, m), oplus(m, b), oplus(b, p), oplus(p, b)}) {
        CHECK_SERIE(sum, "g0.d3+(g1.d4).[g1.d4]* ");
    }
    for (const serie& product :
         {otimes(b, m), otimes(m, b), otimes(b, p), otimes(p, b), odot(from_m, b)}) {
        CHECK_SERIE(product, "(g0.d3).[g1.d4]* ");
    }
    for (const serie& meet :
         {inf(b, m), inf(m, b), inf(b, p), inf(p, b), odot(b, p), odot(p, b), serie::r_T(3, b)}) {
        CHECK_SERIE(meet, "g0.d0+(g1.d3)");
    }
    for (const serie& quotient : {frac(b, m), frac(b, p), Dualfrac(b, m)}) {
        CHECK_SERIE(quotient, "(g0.d-3).[g1.d4]* ");
    }
    CHECK_SERIE(serie::r_T_res(3, b), "g0.d0+(g1.d+inf)");
    CHECK_SERIE(odot(top, mmgd::eps), "T");
    CHECK_SERIE(otimes(top, mmgd::eps), "eps");
    CHECK_SERIE(prcaus(a), "(g0.d2).[g1.d2]* ");
    CHECK(star(b) == b);
    CHECK_THROWS(star(a), const char*, std::string(error).find("causal") != std::string::npos);
    CHECK_SERIE(hadamard_prod(a, b), "(g-1.d0+g1.d2).[g3.d4]* ");
    CHECK_SERIE(hadamard_res(b, a), "(g1.d+inf)");
    CHECK_SERIE(fracodotsharp(b, a), "(g1.d+inf)");
    CHECK_SERIE(hadamard_dualres(a, b), "(g-1.d2).[g1.d4]* ");
    CHECK_SERIE(fracodotflat(b, a), "T");
}

}  // namespace

int main() {
    monomials();
    inline_rules_agree_with_the_library();
    building_polynomials();
    polynomials();
    building_series();
    series();
    return test::status();
}
