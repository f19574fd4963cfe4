// What the workloads share: random operands, timing, and the digest of results.
#ifndef DIOID_BENCHES_MEASURE_H
#define DIOID_BENCHES_MEASURE_H

#include <algorithm>
#include <chrono>
#include <cstdio>
#include <functional>
#include <random>
#include <string>
#include <vector>

namespace bench {

// NOLINTBEGIN(bugprone-random-generator-seed): the digests need the same operands in every run.
inline std::mt19937_64& generator() {
    static std::mt19937_64 state;
    return state;
}
inline void restart() { generator().seed(1); }
// NOLINTEND(bugprone-random-generator-seed)

inline long between(long least, long most) {
    return least + static_cast<long>(generator()() % (most - least + 1));
}

/// A hash in the manner of FNV-1a, a number at a time.
class Digest {
public:
    void mix(long number) {
        hash_ = (hash_ ^ static_cast<unsigned long long>(number)) * 1099511628211ULL;
    }
    unsigned long long value() const { return hash_; }

private:
    unsigned long long hash_ = 1469598103934665603ULL;
};

/// In nanoseconds, over 0.3 s of runs, and at least three unless they take 5 s. `reset` is not
/// timed.
inline double median_time(const std::function<void()>& reset, const std::function<void()>& run) {
    using Clock = std::chrono::steady_clock;
    std::vector<double> times;
    double total = 0;
    while (total < 3e8 || (times.size() < 3 && total < 5e9)) {
        reset();
        const Clock::time_point start = Clock::now();
        run();
        times.push_back(std::chrono::duration<double, std::nano>(Clock::now() - start).count());
        total += times.back();
    }
    std::sort(times.begin(), times.end());
    return times[times.size() / 2];
}

inline void report(const char* name, double time, unsigned long long digest) {
    std::printf("%-22s %14.0f %016llx\n", name, time, digest);
}

/// Whether the arguments name this workload, or name none.
inline bool is_asked_for(const char* name, int argc, char** argv) {
    return argc == 1 || std::find(argv + 1, argv + argc, std::string(name)) != argv + argc;
}

}  // namespace bench

#endif
