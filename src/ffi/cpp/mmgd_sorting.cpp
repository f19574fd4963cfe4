// The sorting helpers that MinMaxGD leaves public. The library itself uses none.
#include <algorithm>

#include "etvo/libminmaxgd/include/poly.h"
#include "failure.h"

namespace mmgd {

bool mycompgd(gd a, gd b) { return a < b; }

int compgd(const void* a, const void* b) {
    if (a == nullptr || b == nullptr) dioid::detail::throw_null("compgd");
    const gd& first = *static_cast<const gd*>(a);
    const gd& second = *static_cast<const gd*>(b);
    return first < second ? -1 : static_cast<int>(first.getg() > second.getg());
}

void qsort_gd(gd* terms, int first, int last, int compare(const void*, const void*)) {
    if (first >= last) return;
    if (terms == nullptr || compare == nullptr) dioid::detail::throw_null("qsort_gd");
    std::stable_sort(terms + first, terms + last + 1,
                     [&](const gd& a, const gd& b) { return compare(&a, &b) < 0; });
}

void sort_gd(gd* terms, const int* count) {
    if (count == nullptr) dioid::detail::throw_null("sort_gd");
    if (*count > 0) qsort_gd(terms, 0, *count - 1, compgd);
}

void poly::swapgd(gd& a, gd& b) { std::swap(a, b); }

int poly::partitionner(gd* terms, int first, int last, int pivot,
                       int compare(const void*, const void*)) {
    if (terms == nullptr || compare == nullptr) dioid::detail::throw_null("partitionner");
    if (pivot < first || pivot > last) throw taille_incorrecte(1, "partitionner: no such pivot");
    std::swap(terms[pivot], terms[last]);
    gd* const boundary = std::partition(terms + first, terms + last, [&](const gd& term) {
        return compare(&term, &terms[last]) < 0;
    });
    std::swap(*boundary, terms[last]);
    return static_cast<int>(boundary - terms);
}

}  // namespace mmgd
