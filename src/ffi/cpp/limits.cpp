// The limits on corners, threads and time.
#include "dioid/settings.h"
#include "dioid/stopper.h"
#include "failure.h"

namespace dioid {

std::size_t corner_limit() { return dioid_corner_limit(); }
void set_corner_limit(std::size_t corners) { dioid_set_corner_limit(corners); }
std::size_t threads() { return dioid_threads(); }
void set_threads(std::size_t count) { dioid_set_threads(count); }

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
