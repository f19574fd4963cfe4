// Times single calls of the toolboxes' interface. The programs that use it build against a toolbox
// as well as against dioid, and single_calls.py compares the two.
#ifndef DIOID_BENCHES_SINGLE_CALLS_H
#define DIOID_BENCHES_SINGLE_CALLS_H

#include <algorithm>
#include <chrono>
#include <cstdio>
#include <iostream>
#include <string>

namespace bench {

/// Takes each result, so that the compiler cannot drop the call. Read back, it is an operand that
/// the compiler cannot foresee.
inline volatile long& sink() {
    static volatile long value = 0;
    return value;
}

/// Prints the name and the nanoseconds of one call: the best of five runs of 2 ms or more, or one
/// run if it is slow. Then it waits for a line of input, so that two programs can take turns while
/// the machine's speed drifts.
template <class Call>
void time_call(const std::string& name, Call call) {
    using Clock = std::chrono::steady_clock;
    long repeats = 1;
    double best = 1e300;
    for (int run = 0; run < 5 && (run == 0 || best < 1e8);) {
        const Clock::time_point start = Clock::now();
        for (long repeat = 0; repeat < repeats; repeat++) sink() = static_cast<long>(call());
        const double time = std::chrono::duration<double, std::nano>(Clock::now() - start).count();
        if (time < 2e6) {
            repeats *= 2;
        } else {
            best = std::min(best, time / static_cast<double>(repeats));
            run++;
        }
    }
    std::printf("%s\t%.2f\n", name.c_str(), best);
    static_cast<void>(std::fflush(stdout));
    std::cin.get();
}

}  // namespace bench

/// Times an expression under its own text.
#define TIME(...) bench::time_call(#__VA_ARGS__, [&] { return __VA_ARGS__; })
/// The same for each `i` below `count`. As in most programs, the loop asks for that in each round.
#define TIME_LOOP(count, ...)                                                         \
    bench::time_call(#__VA_ARGS__ " x" + std::to_string(count), [&] {                 \
        long sum = 0;                                                                 \
        for (unsigned i = 0; i < (count); i++) sum += static_cast<long>(__VA_ARGS__); \
        return sum;                                                                   \
    })

#endif
