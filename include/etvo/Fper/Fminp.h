// ETVO's periodic functions with the minimum for their sum.
#ifndef DIOID_ETVO_FMINP_H
#define DIOID_ETVO_FMINP_H

#include "Fper.h"

namespace etvo {

class Fminp : public dioid::detail::FunctionBase<Fminp, dioid::detail::Kind::event> {
public:
    using FunctionBase::FunctionBase;
    Fminp() = default;
    Fminp(const Fper& f) : FunctionBase(f) {}
};

}  // namespace etvo

#endif
