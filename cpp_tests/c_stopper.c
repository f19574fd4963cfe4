/* Time limits, cancellation and the number of threads, from C. */
#include <math.h>

#include "c_check.h"

int main(void) {
    dioid_series* a = series_of("g1.d2");
    dioid_stopper* stopper = NULL;
    FAILS(dioid_stopper_with_time_limit(NAN, &stopper), DIOID_INVALID_ARGUMENT,
          "0 seconds or more");

    OK(dioid_stopper_with_time_limit(0, &stopper));
    OK(dioid_stopper_enter(stopper));
    dioid_stopper_free(stopper);
    FAILS(dioid_series_star(a, a), DIOID_TIME_LIMIT, "star: stopped at the time limit of 0 s");
    dioid_stopper_leave();
    dioid_stopper_leave();
    PRINTS(series, a, "g1.d2");

    OK(dioid_stopper_with_time_limit(INFINITY, &stopper));
    OK(dioid_stopper_enter(stopper));
    OK(dioid_series_otimes(a, a, a));
    OK(dioid_stopper_cancel(stopper));
    FAILS(dioid_series_star(a, a), DIOID_CANCELLED, "star: cancelled");
    dioid_stopper_leave();
    dioid_stopper_free(stopper);
    PRINTS(series, a, "g2.d4");
    dioid_series_free(a);

    dioid_set_threads(3);
    CHECK(dioid_threads() == 3);
    dioid_set_threads(0);
    CHECK(dioid_threads() >= 1);
    return 0;
}
