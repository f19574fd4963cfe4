// ETVO's parsers and its calculator.
#ifndef DIOID_PARSERS_ETVO_H
#define DIOID_PARSERS_ETVO_H

#include "parsers/parser.h"

#endif
