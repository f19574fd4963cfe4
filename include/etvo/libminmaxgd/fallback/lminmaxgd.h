// This folder is on the include path. From it, "../include/gd.h" and "../src/gd.cpp" resolve too.
#include "../include/lminmaxgd.h"
