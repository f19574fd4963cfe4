// MinMaxGD's comparisons are not const, so programs add const ones. Those must be the ones called.
#include <algorithm>

#include "check.h"
#include "lminmaxgd.h"

namespace mmgd {

int own_calls = 0;

template <class Value>
bool counted_equal(const Value& a, const Value& b) {
    own_calls++;
    return Value(a).operator==(b) != 0;
}

bool operator==(const gd& a, const gd& b) { return counted_equal(a, b); }
bool operator==(const poly& a, const poly& b) { return counted_equal(a, b); }
bool operator==(const serie& a, const serie& b) { return counted_equal(a, b); }
bool operator==(const smatrix& a, const smatrix& b) { return counted_equal(a, b); }
bool operator!=(const gd& a, const gd& b) { return !counted_equal(a, b); }
bool operator!=(const poly& a, const poly& b) { return !counted_equal(a, b); }
bool operator!=(const serie& a, const serie& b) { return !counted_equal(a, b); }
bool operator!=(const smatrix& a, const smatrix& b) { return !counted_equal(a, b); }
bool operator<=(const gd& a, const gd& b) { return counted_equal(inf(a, b), a); }
bool operator>=(const gd& a, const gd& b) { return b <= a; }

}  // namespace mmgd

namespace {

template <class Value>
void finds() {
    mmgd::gd term(1, 2);
    const Value wanted(term);
    const std::vector<Value> values = {Value(), wanted};
    mmgd::own_calls = 0;
    CHECK(std::find(values.begin(), values.end(), wanted) - values.begin() == 1);
    CHECK(values[0] != wanted && mmgd::own_calls == 3);
    Value changing = wanted;
    // NOLINTNEXTLINE(performance-unnecessary-copy-initialization): neither operand is to be const.
    Value other = wanted;
    CHECK(changing == other && mmgd::own_calls == 3);
}

}  // namespace

int main() {
    finds<mmgd::gd>();
    finds<mmgd::poly>();
    finds<mmgd::serie>();
    finds<mmgd::smatrix>();
    const mmgd::gd low(2, 1);
    const mmgd::gd high(1, 2);
    mmgd::own_calls = 0;
    CHECK(low <= high && high >= low && mmgd::own_calls == 2);
    return test::status();
}
