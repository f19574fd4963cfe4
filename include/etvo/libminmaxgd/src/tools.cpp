// Programs include MinMaxGD's tools.cpp. This brings in the same names, and defines nothing.
#include "../include/tools.h"
