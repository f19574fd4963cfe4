// What programs observe through references: rows as arrays, operands that an operation simplifies,
// and writes to the parts of a series.
#include "mmgd_text.h"

using mmgd::gd;
using mmgd::poly;
using mmgd::serie;

namespace {

template <class Matrix>
void rows_are_arrays(int size) {
    Matrix a(size, size);
    auto* const row = &a(size - 1, 0);
    row[size - 1] = etvo::series(etvo::gd(1, 2));
    CHECK(&a(size - 1, size - 1) == row + size - 1);
    const Matrix copy = a;
    a = copy;
    CHECK(&a(size - 1, 0) == row);
    CHECK_SERIE(row[size - 1], "(g1.d2)");
    CHECK_SERIE(row[0], "eps");
}

/// A dense row of this one would take 300 kB, and the matrix more than a gigabyte.
void large_matrices_are_sparse() {
    const int size = 4000;
    mmgd::smatrix a(size, size);
    serie& first = a(1, 0);
    for (int i = 0; i < size; i++) a((i + 1) % size, i) = gd(1, i);
    CHECK(&first == &a(1, 0));
    CHECK_SERIE(otimes(a, a)(3, 1), "(g2.d3)");
}

poly unsorted() {
    poly p(3, 4);
    p.add(gd(1, 2));
    p.add(gd(2, 1));
    return p;
}

/// The expression, on `p`, leaves so many terms of the three there.
#define CHECK_LEAVES(expression, terms) \
    p = unsorted();                     \
    static_cast<void>(expression);      \
    CHECK(p.getn() == (terms))

void operands_are_simplified_as_in_minmaxgd() {
    poly p;
    poly other(0, 1);
    gd term(0, 1);
    serie s(term);
    CHECK_LEAVES(serie(p), 2);
    CHECK_LEAVES(inf(s, p), 2);
    CHECK_LEAVES(inf(p, s), 2);
    CHECK_LEAVES(oplus(other, p), 2);
    CHECK_LEAVES(otimes(p, other), 2);
    CHECK_LEAVES(inf(p, other), 2);
    CHECK_LEAVES(frac(p, other), 2);
    CHECK_LEAVES(oplus(s, p), 3);
    CHECK_LEAVES(otimes(s, p), 3);
    CHECK_LEAVES(s = p, 3);
    serie raw(p, p, term.init(1, 9));
    frac(raw, term);
    CHECK(raw.getq().getn() == 3);
    frac(raw, other);
    CHECK(raw.getq().getn() == 1);
}

void writes_through_kept_references_are_seen() {
    serie s = etvo::series(etvo::gd(0, 1), etvo::gd(2, 5), etvo::gd(3, 4));
    serie before = s;
    gd& first = s.getp().getpol(0);
    gd& period = s.getr();
    CHECK(s == before);
    first.init(0, 2);
    CHECK(!(s == before));
    CHECK_SERIE(oplus(s, s), "g0.d2+(g2.d5).[g3.d4]* ");
    first.init(0, 1);
    period.init(1, 4);
    CHECK_SERIE(serie(s), "g0.d1+(g2.d5).[g1.d4]* ");
    s = before;
    CHECK(period == gd(3, 4) && s == before);
}

struct Signal : etvo::series {
    using series::series;
    // NOLINTNEXTLINE(modernize-use-override): it is not virtual in ETVO.
    bool isEpsilon() const { return true; }
};

}  // namespace

int main() {
    for (const int size : {3, 700}) {
        rows_are_arrays<mmgd::smatrix>(size);
        rows_are_arrays<etvo::matrix<etvo::series>>(size);
    }
    large_matrices_are_sparse();
    operands_are_simplified_as_in_minmaxgd();
    writes_through_kept_references_are_seen();
    CHECK_TEXT(Signal(etvo::gd(1, 2)), "(g1.d2)");
    return test::status();
}
