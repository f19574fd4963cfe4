// A program for debugger.py. It prints what gdb should show for each variable.
#include <cstring>

#include "etvo.h"
#include "lminmaxgd.h"

using namespace etvo;

#define SHOW(name) std::cout << #name " => " << (name) << '\n'

namespace {

void stop_here() { std::cout << std::flush; }

poly staircase(long terms) {
    poly p;
    for (long k = 0; k < terms; k++) p = p + gd(k, 2 * k);
    return p;
}

struct Machine {
    int number;
    series transfer;
};

void with_arguments(const seriesEd& /*batch*/, const series& /*plain*/) { stop_here(); }

}  // namespace

int main() {
    const gd term(1, infinit);
    const poly none, top = poly::Top(), few = staircase(2), many = staircase(9);
    const series empty, greatest = series::Top(), finite = few, lasting = few + gd(5, infinit);
    const series periodic(few, gd(5, 20) + gd(6, 21), gd(2, 3));
    const series& reference = periodic;
    series opened = periodic;
    opened.getq().getpol(0).init(5, 19);
    SHOW(term), SHOW(none), SHOW(top), SHOW(few), SHOW(many), SHOW(empty), SHOW(greatest);
    SHOW(finite), SHOW(lasting), SHOW(periodic), SHOW(reference), SHOW(opened);

    mmgd::gd m(1, 2);
    mmgd::poly p = many;
    mmgd::serie s_empty, s_top = greatest, s_finite = finite, s_lasting = lasting, s = periodic;
    SHOW(m), SHOW(p), SHOW(s_empty), SHOW(s_top), SHOW(s_finite), SHOW(s_lasting), SHOW(s);

    const gNg step(1, 3, 2, 1);
    const dDd date_step(1, 4, 0);
    const E_op weights = E_op::MuVar({1, 2});
    const T_op delays = T_op::deltaVar({0, 2, 1});
    const Fminp function = weights.getFw();
    const Ed event(weights, 4);
    const Tg date(delays, 2);
    const polyEd no_events, events = event + Ed::g(3) * event * Ed::d(2);
    const polyTg dates = date + Tg(9, 5);
    seriesEd left = em(3) * eb(2) * (eg(2) * ed(3)).star(), right = left;
    left.toLeft();
    right.toRight();
    const seriesTg clock = tD(4) * (tg(1) * td(3)).star();
    SHOW(step), SHOW(date_step), SHOW(weights), SHOW(delays), SHOW(function), SHOW(event);
    SHOW(date), SHOW(no_events), SHOW(events), SHOW(dates), SHOW(left), SHOW(right), SHOW(clock);

    matrix<series> dense(2, 3);
    dense(1, 2) = finite;
    matrix<poly> sparse(100000, 100000);
    sparse(99999, 0) = sparse(7, 8) = few;
    matrix<seriesEd> batches;
    batches(0, 0) = en(2);
    mmgd::smatrix square(2, 2);
    square(0, 1) = m;
    const Machine machine{7, finite};
    // A reference into it makes the last terms spill into further blocks.
    mmgd::poly spilled;
    spilled.getpol(0).init(0, 0);
    for (long k = 1; k < 3000; k++) spilled.add(gd(k, k));
    SHOW(spilled);

    unsigned char garbage[sizeof(seriesEd) + sizeof(poly) + sizeof(series)];
    std::memset(garbage, 0x5b, sizeof garbage);
    with_arguments(left, machine.transfer);
}
