// Threads read one const series and one const matrix, and compute with them at once.
#include <thread>

#include "check.h"
#include "etvo.h"

using etvo::gd;
using etvo::series;

int main() {
    const series s(gd(0, 1), gd(2, 7) + gd(3, 9), gd(4, 11));
    etvo::matrix<series> built(3, 3);
    built(0, 1) = built(1, 2) = s;
    built(2, 0) = gd(1, 1);
    const etvo::matrix<series> a = built;
    const etvo::poly q = s.getQ();
    const etvo::seriesEd weighted = etvo::em(2) * (etvo::eg(3) * etvo::en(2) * etvo::ed(5)).star();
    const auto compute = [&] {
        return test::text(hadamard_res((a.star() * a)(0, 1), s) + a(1, 1) + gd(q.getpol(1))) +
               weighted.getQ()[0].toString();
    };
    std::vector<std::string> results(4);
    std::vector<std::thread> threads;
    threads.reserve(results.size());
    for (std::string& result : results) {
        threads.emplace_back([&] {
            result = compute();
            for (int round = 0; round < 300; round++) CHECK(compute() == result);
        });
    }
    for (std::thread& thread : threads) thread.join();
    for (const std::string& result : results) CHECK(result == compute());
    return test::status();
}
