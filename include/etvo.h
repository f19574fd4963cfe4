// The interface of ETVO, by Bertrand Cottenceau, Laurent Hardouin and Johannes Trunk, with the
// Hadamard operations of Zorzenon, Schafaschek, Tirpak, Moradi, Hardouin and Raisch.
#ifndef DIOID_ETVO_H
#define DIOID_ETVO_H

#include "etvo/common/EtvoTools.h"
#include "etvo/common/global.h"
#include "etvo/seriesEd/seriesEd.h"
#include "etvo/seriesTg/seriesTg.h"
#include "etvo/wrapperMMGD/matrixWrapper.h"
#include "etvo/wrapperMMGD/seriesWrapper.h"

#endif
