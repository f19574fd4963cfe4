// A program of one file may include ETVO's parsersEtvo.cpp. This one defines nothing.
#include "parsersEtvo.h"
