// Whatever only reads in a toolbox is safe from several threads, through objects that are not const
// too. Each round starts from new objects, since it is the first reading that does the lazy work.
#include <thread>

#include "mmgd_text.h"

using etvo::gd;
using etvo::series;
using test::text;

namespace {

std::string address_of(const void* place) { return text(place); }

/// Threads call read(value) at once, and must see the same as each other and as a later call.
template <class Make, class Read>
void read_together(const char* what, Make make, Read read) {
    constexpr int readers = 3;
    for (int round = 0; round < 60; round++) {
        auto value = make();
        std::atomic<int> waiting{readers};
        std::vector<std::string> seen(readers);
        std::vector<std::thread> threads;
        threads.reserve(readers);
        for (std::string& result : seen) {
            threads.emplace_back([&] {
                for (waiting--; waiting > 0;) std::this_thread::yield();
                result = read(value);
            });
        }
        for (std::thread& thread : threads) thread.join();
        for (const std::string& result : seen)
            test::check(result == read(value), what, __FILE__, __LINE__);
    }
}

series periodic() { return {gd(0, 1), gd(2, 7) + gd(3, 9), gd(4, 11)}; }

etvo::poly ramp(long terms) {
    etvo::poly p(0, 0);
    for (long i = 1; i < terms; i++) p.add(gd(i, 2 * i));
    p.simpli();
    return p;
}

std::string read_polynomial(etvo::poly& p) {
    mmgd::poly& base = p;
    const std::string sum = text(etvo::poly(oplus(base, base)) == p);
    const std::string last = text(p.getpol(static_cast<int>(p.getn()) - 1));
    p.simpli();
    return sum + last + text(p.getdata()[1]) + text(p[0]) + text(etvo::poly(p).size());
}

std::string read_series(series& s) {
    mmgd::serie& base = s;
    const std::string before = text(s * s) + text(otimes(base, base)) + text(base == mmgd::eps);
    const std::string parts = text(s.getp().getpol(0)) + text(s.getq().getpol(1)) + text(s.getr());
    s.canon();
    return before + parts + address_of(&s.getq()) + text(s) + text(oplus(base, mmgd::eps));
}

template <class Matrix>
std::string read_entries(Matrix& a) {
    std::string seen;
    for (int index = 0; index < 25; index++) {
        mmgd::serie& entry = a(index / 5, index % 5);
        seen += address_of(&entry) + text(entry.getq().getpol(0));
    }
    return seen + text(Matrix(a) == a);
}

template <class Matrix>
void read_matrices(int size) {
    const auto make = [=]() -> Matrix {
        Matrix a(size, size);
        a(0, 1) = a(1, 2) = periodic();
        return a;
    };
    read_together("matrix", make, read_entries<Matrix>);
}

etvo::seriesEd weighted() { return etvo::em(2) * (etvo::eg(3) * etvo::en(2) * etvo::ed(5)).star(); }

}  // namespace

int main() {
    for (const long terms : {2, 50, 3000}) {
        read_together("polynomial", [=] { return ramp(terms); }, read_polynomial);
    }
    read_together("series", periodic, read_series);
    for (const int size : {5, 2000}) {
        read_matrices<etvo::matrix<series>>(size);
        read_matrices<mmgd::smatrix>(size);
    }
    read_together(
        "operations on a matrix",
        []() -> etvo::matrix<series> {
            etvo::matrix<series> a(3, 3);
            a(0, 1) = a(1, 2) = periodic();
            return a;
        },
        [](etvo::matrix<series>& a) {
            return text(a.star() * a) + text(a(2, 0).getr()) + text(a);
        });
    read_together("variant series", weighted, [](etvo::seriesEd& s) {
        return s.getQ()[0].toString() + text(s.getR()) + text(s * s) + text(s <= s.Top());
    });
    read_together(
        "variant polynomial", [] { return etvo::Tg(1, 3, 0, 1) + etvo::Tg(5, 2, 0, 2); },
        [](etvo::polyTg& p) {
            return text(etvo::seriesTg(p).star()) + text(p[1]) + text(p * p) + text(p.toPoly());
        });
    return test::status();
}
