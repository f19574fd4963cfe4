// A program of one file may include ETVO's etvo.cpp. This one defines nothing.
#include "etvo.h"
