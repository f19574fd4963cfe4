// Section 4 of the paper: periodic series.
#include "show.h"

int main() {
    using etvo::gd;
    using etvo::series;
    show("s", series(gd(-1, 0), gd(5, 2), gd(2, 1)), series(gd(-1, -5), gd(3, 0), gd(1, 2)));
}
