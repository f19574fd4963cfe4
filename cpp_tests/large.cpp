// Large matrices cost what their entries do, use threads safely, and can be stopped.
#ifndef _WIN32
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>
#endif

#include <thread>

#include "check.h"
#include "dioid.h"
#include "etvo.h"

using etvo::gd;
using etvo::series;
using Matrix = etvo::matrix<series>;

namespace {

Matrix ring(unsigned size) {
    Matrix a(size, size);
    for (unsigned at = 0; at < size; at++) {
        a(at, at) = gd(1, at == 0 ? 9 : 5);
        a((at + 1) % size, at) = gd(1, 2);
    }
    return a;
}

void many_transitions(unsigned size) {
    const Matrix a = ring(size);
    Matrix b(size, 1);
    b(0, 0) = series::E();
    const long last = size - 1;
    CHECK(dioid::solve(a, b)(size - 1, 0) == series(gd(last, 2 * last)) * series(gd(1, 9)).star());
    const Matrix square = a * a;
    CHECK_TEXT(square(size - 1, size - 3), "(g2.d4)");
    CHECK_TEXT(square.lfrac(a)(size - 2, size - 2), "(g1.d5)");
    Matrix one_place(size, size);
    one_place(7, 3) = gd(1, 2);
    CHECK_TEXT(one_place, "[7,3]=(g1.d2)\n");

    dioid_matrix* unit = nullptr;
    std::size_t rows = 0;
    CHECK(dioid_matrix_identity(size, &unit) == DIOID_OK &&
          dioid_matrix_star(unit, unit) == DIOID_OK);
    CHECK(dioid_matrix_rows(unit, &rows) == DIOID_OK && rows == size);
    dioid_matrix_free(unit);
}

#ifndef _WIN32
template <class Work>
void check_in_a_child(Work work) {
    const pid_t child = fork();
    if (child == 0) _exit(work() ? 0 : 1);
    int status = -1;
    CHECK(waitpid(child, &status, 0) == child && status == 0);
}

/// A child has none of its parent's threads, and may not be allowed to start any.
void forks(bool may_cap) {
    const Matrix a = ring(200);
    const Matrix star = a.star();
    check_in_a_child([&] { return a.star() == star; });
    if (!may_cap) return;
    // Root is exempt from the limit on processes, so the child gives that up.
    check_in_a_child([&] {
        const rlimit none = {0, 0};
        const int ignored = getuid() == 0 ? setuid(65534) : 0;
        static_cast<void>(ignored);
        return setrlimit(RLIMIT_NPROC, &none) == 0 && a.star() == star;
    });
}
#endif

void threads() {
    const Matrix a = ring(200);
    dioid::set_threads(1);
    const Matrix star = a.star();
    dioid::set_threads(4);
    CHECK(dioid::threads() == 4 && a.star() == star);
}

void stoppers() {
    const Matrix a = ring(2500);
    const auto star = [&] { return a.star(); };
    CHECK_THROWS(dioid::Stopper(0.01).run(star), etvo::etvoException,
                 test::mentions(error, "time limit of 0.01 s"));
    const dioid::Stopper stopper;
    CHECK_TEXT(stopper.run([&] { return a(0, 0) * a(1, 0); }), "(g2.d11)");
    std::thread remote([&] { stopper.cancel(); });
    CHECK_THROWS(stopper.run(star), mmgd::mem_limite, test::mentions(error, "cancelled"));
    remote.join();
    CHECK(a == ring(2500));
    CHECK_THROWS(dioid::Stopper(-1), etvo::etvoException,
                 test::mentions(error, "0 seconds or more"));
}

}  // namespace

int main(int argc, char** /*argv*/) {
    // The sanitizers are slow and need threads of their own, so their build passes an argument.
    const bool is_plain = argc == 1;
    many_transitions(is_plain ? 1000000 : 10000);
    threads();
#ifndef _WIN32
    forks(is_plain);
#endif
    stoppers();
    return test::status();
}
