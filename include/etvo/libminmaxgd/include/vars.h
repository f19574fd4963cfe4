// MinMaxGD's globals. They are ready before any other static object is constructed.
#ifndef DIOID_MMGD_VARS_H
#define DIOID_MMGD_VARS_H

#include "serie.h"

namespace mmgd {

extern gd e;
extern gd epsilon;
extern gd Top;
extern serie eps;
/// It has no effect: see dioid::set_corner_limit.
extern int forcage;

}  // namespace mmgd

#endif
