// Copies, moves, aliases and references. The sanitizers make most of this test.
#include <utility>

#include "mmgd_text.h"

using etvo::gd;
using etvo::poly;
using etvo::series;
using Matrix = etvo::matrix<series>;

namespace {

poly staircase(long terms) {
    poly p;
    for (long index = 0; index < terms; index++) p = p + gd(index, index * index);
    return p;
}

/// Uses the library before main and after it.
struct Early {
    Early() noexcept : sum(oplus(mmgd::eps, mmgd::e)), star(series(gd(1, global::INF)).star()) {}
    Early(const Early&) = delete;
    Early& operator=(const Early&) = delete;
    ~Early() {
        if (!hadamard_dualres(star, sum).isTop()) std::abort();
    }

    series sum;
    series star;
};
const Early early;

template <class T>
void copies_and_moves(const T& value) {
    T object = value;
    T& alias = object;
    object = alias;
    CHECK(object == value);
    object = std::move(alias);
    CHECK(object == value);

    T taken = std::move(object);
    // NOLINTBEGIN(bugprone-use-after-move,clang-analyzer-cplusplus.Move): it must stay usable.
    CHECK(taken == value && object + object == object && !test::text(object).empty());
    object = std::move(taken);
    CHECK(object == value && taken + taken == taken);
    // NOLINTEND(bugprone-use-after-move,clang-analyzer-cplusplus.Move)
    taken = value;
    object = object * object;
    CHECK(object == taken * value);
}

void references_to_terms() {
    mmgd::poly p(0, 0);
    mmgd::gd& first = p.getpol(0);
    p(1, 1)(2, 2)(3, 3)(4, 4);
    const mmgd::gd& fifth = p.getpol(4);
    for (long index = 5; index < 3000; index++) p.add(gd(index, index));
    p.add(p.getpol(7));
    first.init(-1, 0);
    p = oplus(p, p);
    CHECK(p.getn() == 3000 && &first == &p.getpol(0) && first == gd(-1, 0) && fifth == gd(4, 4));
    CHECK(mmgd::poly(p) == p && p.getdata()[2999] == gd(2999, 2999) && fifth == gd(4, 4));
    p.affecte(2, p.getdata() + 1, 0);
    CHECK_POLY(p, "g1.d1+g2.d2");

    mmgd::poly grown(0, 0);
    mmgd::gd& held = grown.getpol(0);
    grown(1, 1)(2, 2)(3, 3)(4, 4);
    CHECK(grown.getdata() == &held && mmgd::poly(grown.getn(), &grown.getpol(0)) == grown);

    mmgd::poly q(0, 0);
    const mmgd::gd* terms = q.getdata();
    for (long index = 1; index < 100; index++) q.add(gd(index, index));
    CHECK(terms[99] == gd(99, 99));
}

void references_to_parts() {
    series s = gd(0, 1);
    mmgd::poly& q = s.getq();
    const mmgd::gd& term = q.getpol(0);
    s = series(poly(), staircase(9), gd(9, 100));
    CHECK(q.getn() == 9 && term == gd(0, 0));
    s.init(s.getq(), s.getq(), s.getr());
    CHECK(q.getn() == 9 && s == series(poly(), staircase(9), gd(9, 100)));
    static_cast<mmgd::serie&>(s) = s.getq();
    CHECK(s == staircase(9));
    series other = gd(5, 5);
    std::swap(s, other);
    CHECK(term == gd(5, 5) && other == staircase(9));

    Matrix m(2, 2);
    series& entry = m(0, 0);
    entry = gd(1, 1);
    m = m * m;
    CHECK(&entry == &m(0, 0) && entry == gd(2, 2));
    mmgd::smatrix whole(2, 2);
    whole(1, 1) = gd(1, 1);
    whole = whole(1, 1);
    CHECK_SERIE(whole(0, 0), "(g1.d1)");
}

}  // namespace

int main() {
    CHECK_TEXT(early.sum, "(g0.d0)");
    CHECK_TEXT(early.star, "g0.d0+(g1.d+inf)");
    for (const long terms : {1, 3, 4, 40}) {
        copies_and_moves(staircase(terms));
        copies_and_moves(series(staircase(terms), gd(50, 2000), gd(1, 3)));
        Matrix m(2, 2);
        m(0, 0) = m(0, 1) = staircase(terms);
        copies_and_moves(m);
    }
    copies_and_moves(etvo::en(2) * (etvo::eg(3) * etvo::ed(5)).star());
    copies_and_moves(etvo::Tg::D(2) + etvo::Tg(9, 1));
    references_to_terms();
    references_to_parts();
    return test::status();
}
