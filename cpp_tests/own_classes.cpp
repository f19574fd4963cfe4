// What programs do with the classes in classes of their own: derive, own through a base, and sort
// as bytes.
#include <cstdlib>
#include <memory>

#include "check.h"
#include "etvo.h"
#include "lminmaxgd.h"

using etvo::gd;
using etvo::poly;
using etvo::series;

// A virtual function in these would keep a program's records from being plain structs.
static_assert(std::is_standard_layout<mmgd::poly>::value &&
                  std::is_standard_layout<mmgd::serie>::value,
              "offsetof and braces work on what holds or derives from MinMaxGD's classes");

namespace {

/// Reads ETVO's protected flag.
template <class Base>
struct Flagged : Base {
    Flagged(const Base& value) : Base(value) {}
    int flag() const { return static_cast<signed char>(this->_epsNTop); }
};

template <class Value>
void check_flag(const Value& value) {
    CHECK(Flagged<Value>(value).flag() == (value.isEpsilon() ? -1 : value.isTop() ? 1 : 0));
}

template <class Value>
void check_flags(const Value& plain) {
    const Value values[] = {Value(), Value::Epsilon(), Value::E(), Value::Top(), plain};
    for (const Value& a : values) {
        check_flag(a);
        for (const Value& b : values) {
            check_flag(a + b);
            check_flag(a * b);
            check_flag(a.inf(b));
            check_flag(a.lfrac(b));
        }
    }
    Flagged<Value> changed = plain;
    changed.setTop();
    CHECK(changed.flag() == 1);
    changed.setEpsilon();
    CHECK(changed.flag() == -1);
}

template <class Base, class Value>
void deleted_through(const Value& value) {
    struct Counted : Value {
        Counted(const Value& given, int& count) : Value(given), deaths(count) {}
        ~Counted() override { deaths++; }
        int& deaths;
    };
    int deaths = 0;
    std::unique_ptr<Base>(new Counted(value, deaths)).reset();
    CHECK(deaths == 1);
}

template <class Value>
void sorted_as_bytes(Value (*make)(int)) {
    struct Record {
        int key;
        Value value;
    };
    Record records[] = {{3, make(3)}, {1, make(1)}, {9, make(9)}, {2, make(2)}};
    std::qsort(static_cast<void*>(records), 4, sizeof(Record), [](const void* a, const void* b) {
        return static_cast<const Record*>(a)->key - static_cast<const Record*>(b)->key;
    });
    CHECK(records[0].key == 1 && records[3].key == 9);
    for (const Record& record : records) CHECK_TEXT(record.value, test::text(make(record.key)));
}

poly staircase(int terms) {
    poly p;
    for (int k = 0; k < terms; k++) p = p + gd(k, 2L * k);
    return p;
}

series periodic(int terms) { return {staircase(terms), gd(20, 100), gd(1, 3)}; }

}  // namespace

int main() {
    check_flags(staircase(2));
    check_flags(periodic(2));
    check_flags(etvo::polyEd(etvo::Ed::N(2)));
    check_flags(etvo::tD(3));
    Flagged<poly> grown = poly();
    grown.add(gd(1, 2));
    CHECK(grown.flag() == 0);

    deleted_through<etvo::ISterm>(staircase(9));
    deleted_through<etvo::ISterm>(periodic(9));

    sorted_as_bytes(staircase);
    sorted_as_bytes(periodic);
    sorted_as_bytes<mmgd::poly>([](int terms) -> mmgd::poly { return staircase(terms); });
    sorted_as_bytes<mmgd::smatrix>([](int terms) { return mmgd::smatrix(periodic(terms)); });
    sorted_as_bytes<etvo::Ed>([](int batch) { return etvo::Ed::N(static_cast<unsigned>(batch)); });
    sorted_as_bytes<etvo::seriesEd>([](int delay) { return etvo::en(2) * etvo::ed(delay); });
    return test::status();
}
