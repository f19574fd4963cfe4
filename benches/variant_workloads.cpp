// Timed workloads on event-variant and time-variant series, through ETVO's interface alone.
//
//   variant_workloads [NAME...]
//
// Prints a line per workload: its name, the median nanoseconds of a run, a digest of its results.
#include "etvo.h"
#include "measure.h"

namespace {

using bench::between;
using etvo::matrix;
using etvo::seriesEd;
using etvo::seriesTg;

/// A place between transitions that fire `from` and `to` times in a round, with so many rounds of
/// tokens.
seriesEd place(const seriesEd& /*type*/, unsigned from, unsigned to, int rounds) {
    const int tokens = rounds * static_cast<int>(from * to);
    return etvo::eb(from) * etvo::eg(tokens) * etvo::ed(static_cast<int>(between(1, 9))) *
           etvo::em(to);
}

/// A place that is left only at multiples of `from`.
seriesTg place(const seriesTg& /*type*/, unsigned from, unsigned /*to*/, int tokens) {
    return etvo::tD(from) * etvo::td(static_cast<int>(between(1, 9))) * etvo::tg(tokens);
}

/// A ring with tokens in every fourth place, and marked chords.
template <class T>
matrix<T> graph(unsigned size) {
    std::vector<unsigned> rates(size);
    for (unsigned& rate : rates) rate = static_cast<unsigned>(between(1, 3));
    matrix<T> a(size, size);
    for (unsigned from = 0; from < size; from++) {
        const unsigned to = (from + 1) % size;
        a(to, from) =
            place(T(), rates[from], rates[to], static_cast<int>(from % 4 == 3 || to == 0));
    }
    for (unsigned chord = 0; chord < size / 2; chord++) {
        const auto from = static_cast<unsigned>(between(0, size - 1));
        const auto to = static_cast<unsigned>(between(0, size - 1));
        a(to, from) =
            a(to, from) + place(T(), rates[from], rates[to], static_cast<int>(between(1, 2)));
    }
    return a;
}

/// Of the left forms, which both libraries print alike.
template <class T>
unsigned long long digest(const matrix<T>& result) {
    bench::Digest digest;
    for (unsigned row = 0; row < result.GetRow(); row++) {
        for (unsigned column = 0; column < result.GetColumn(); column++) {
            T entry = result(row, column);
            entry.toLeft();
            for (const char letter : entry.toString()) digest.mix(letter);
        }
    }
    return digest.value();
}

template <class T>
void measure(const char* name, const std::function<matrix<T>()>& run) {
    matrix<T> result;
    const double time = bench::median_time([&] { result = matrix<T>(); }, [&] { result = run(); });
    bench::report(name, time, digest(result));
}

template <class T>
void matrix_star(const char* name, unsigned size) {
    const matrix<T> a = graph<T>(size);
    measure<T>(name, [&] { return a.star(); });
}

/// H \ H / H, for the transfer matrix H from two inputs to two outputs.
template <class T>
void feedback_synthesis(const char* name, unsigned size) {
    const matrix<T> star = graph<T>(size).star();
    matrix<T> h(2, 2);
    for (unsigned output = 0; output < 2; output++) {
        for (unsigned input = 0; input < 2; input++)
            h(output, input) = star(size - 1 - output, input);
    }
    measure<T>(name, [&] { return h.lfrac(h).rfrac(h); });
}

/// One series of a long period. Its digest is that of the right form, which is short.
template <class T>
void long_period(const char* name, const std::function<T()>& run) {
    std::string text;
    const double time = bench::median_time([] {},
                                           [&] {
                                               T result = run();
                                               result.toRight();
                                               text = result.toString();
                                           });
    bench::Digest digest;
    for (const char letter : text) digest.mix(letter);
    bench::report(name, time, digest.value());
}

void clocked_machines(const char* name, unsigned period) {
    long_period<seriesTg>(name, [&] {
        return etvo::tD(period) * (etvo::tg(1) * etvo::td(7)).star() *
               (etvo::tg(1) * etvo::td(5)).star();
    });
}

void hidden_batch(const char* name, unsigned size) {
    long_period<seriesEd>(name, [&] {
        return etvo::en(size + 1) + etvo::eg(static_cast<int>(2 * size)) * etvo::en(size);
    });
}

}  // namespace

int main(int argc, char** argv) {
    struct Workload {
        const char* name;
        void (*run)(const char*, unsigned);
        unsigned size;
    };
    for (const Workload& workload : {
             Workload{"event_star_4", matrix_star<seriesEd>, 4},
             Workload{"event_star_10", matrix_star<seriesEd>, 10},
             Workload{"event_feedback", feedback_synthesis<seriesEd>, 6},
             Workload{"time_star_4", matrix_star<seriesTg>, 4},
             Workload{"time_star_10", matrix_star<seriesTg>, 10},
             Workload{"time_feedback", feedback_synthesis<seriesTg>, 6},
             Workload{"daily_clock", clocked_machines, 1440},
             Workload{"hidden_batch", hidden_batch, 1000},
         }) {
        if (!bench::is_asked_for(workload.name, argc, argv)) continue;
        bench::restart();
        workload.run(workload.name, workload.size);
    }
}
