#pragma once

#include <pthread.h>
#include <sched.h>

#include <atomic>
#include <csignal>

namespace octile::app {

/// Guards data that threads share with a signal handler, where a mutex is not allowed. Signals are blocked
/// while it is held, so a handler never waits for the very thread that it interrupted.
class SignalLock {
 public:
  explicit SignalLock(std::atomic_flag& taken) : taken_(taken) {
    sigset_t all;
    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, &previous_mask_);
    while (taken_.test_and_set(std::memory_order_acquire)) sched_yield();
  }
  SignalLock(const SignalLock&) = delete;
  SignalLock& operator=(const SignalLock&) = delete;
  ~SignalLock() {
    taken_.clear(std::memory_order_release);
    pthread_sigmask(SIG_SETMASK, &previous_mask_, nullptr);
  }

 private:
  std::atomic_flag& taken_;
  sigset_t previous_mask_;
};

}  // namespace octile::app
