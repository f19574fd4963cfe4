// The interface of MinMaxGD, by Laurent Hardouin and colleagues at the University of Angers.
#ifndef DIOID_MMGD_LMINMAXGD_H
#define DIOID_MMGD_LMINMAXGD_H

#include "smatrix.h"
#include "vars.h"

#endif
