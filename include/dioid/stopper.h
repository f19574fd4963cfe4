// Time limits, and cancellation from another thread.
#ifndef DIOID_STOPPER_H
#define DIOID_STOPPER_H

struct dioid_stopper;

namespace dioid {

/// Stops computations when it is cancelled, or when its time is up. An operation notices within
/// 0.1 s, throws, and leaves its operands as they were. The exception is both an
/// etvo::etvoException and an mmgd::mem_limite. A stopper that has stopped stays so.
class Stopper {
public:
    /// With no time limit.
    Stopper();
    /// Its time is up so many seconds from now.
    explicit Stopper(double seconds);
    Stopper(const Stopper&) = delete;
    Stopper& operator=(const Stopper&) = delete;
    ~Stopper();

    /// Any thread may call it.
    void cancel() const noexcept;

    /// Does the work, in which every operation of this thread obeys the stopper.
    template <class Work>
    auto run(Work work) const -> decltype(work()) {
        const Scope scope(*this);
        return work();
    }

private:
    struct Scope {
        explicit Scope(const Stopper& stopper);
        Scope(const Scope&) = delete;
        Scope& operator=(const Scope&) = delete;
        ~Scope();
    };

    dioid_stopper* handle_ = nullptr;
};

}  // namespace dioid

#endif
