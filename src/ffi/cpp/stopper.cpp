// dioid::Stopper.
#include "dioid/stopper.h"

#include "failure.h"

namespace dioid {

Stopper::Stopper() { detail::check(dioid_stopper_new(&handle_)); }
Stopper::Stopper(double seconds) {
    detail::check(dioid_stopper_with_time_limit(seconds, &handle_));
}
Stopper::~Stopper() { dioid_stopper_free(handle_); }

void Stopper::cancel() const noexcept { dioid_stopper_cancel(handle_); }

Stopper::Scope::Scope(const Stopper& stopper) {
    detail::check(dioid_stopper_enter(stopper.handle_));
}
Stopper::Scope::~Scope() { dioid_stopper_leave(); }

}  // namespace dioid
