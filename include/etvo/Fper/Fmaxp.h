// ETVO's periodic functions with the maximum for their sum.
#ifndef DIOID_ETVO_FMAXP_H
#define DIOID_ETVO_FMAXP_H

#include "Fper.h"

namespace etvo {

class Fmaxp : public dioid::detail::FunctionBase<Fmaxp, dioid::detail::Kind::time> {
public:
    using FunctionBase::FunctionBase;
    Fmaxp() = default;
    Fmaxp(const Fper& f) : FunctionBase(f) {}
};

}  // namespace etvo

#endif
