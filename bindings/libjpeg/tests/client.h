// What every test program that uses a libjpeg needs: an error manager, a progress monitor, and a way out of
// them.
#pragma once

#include <csetjmp>
#include <functional>
#include <string>
#include <vector>

#include "bindings/libjpeg/tests/library.h"
#include "octile/image.h"

/// Calls a function of jpeglib.h in the library of a Client.
#define JPEG_CALL(client, function, ...) IN_LIBRARY((client).library, function)(__VA_ARGS__)

namespace octile::libjpeg::testing {

class Client {
 public:
  static constexpr int kNoError = -1;
  static constexpr int kLeftOnPurpose = -2;

  explicit Client(const Library& used);
  Client(const Client&) = delete;
  Client& operator=(const Client&) = delete;

  /// Returns the code that reached error_exit, or one of the two above. `steps` may own nothing.
  int attempt(const std::function<void()>& steps);

  /// Every callback begins with this.
  void note_callback();

  const Library& library;
  bool leaves_by_exception = false;  ///< Rather than by longjmp
  int callbacks = 0;
  int leave_at = -1;  ///< The callback to leave from, counted from 0
  std::vector<int> warnings;
  std::string error_text;

 protected:
  /// The object must be zeros but for these, until it is created.
  void attach(Object object);
  void attach_monitor(Object object) { object->progress = &monitor_; }

 private:
  struct Leaving {};

  [[noreturn]] void leave(int code);

  jpeg_error_mgr errors_{};
  jpeg_progress_mgr monitor_{};
  std::jmp_buf jump_{};
  int code_ = kNoError;
};

template <class Kind>
Kind& client_of(Object object) {
  return *static_cast<Kind*>(static_cast<Client*>(object->client_data));
}

/// Sets an environment variable while it lives.
class ScopedVariable {
 public:
  ScopedVariable(const char* name, const char* value);
  ScopedVariable(const ScopedVariable&) = delete;
  ScopedVariable& operator=(const ScopedVariable&) = delete;
  ~ScopedVariable();

 private:
  const char* name_;
};

/// In decibels: infinite if the bytes are the same, and 0 if there are none or their numbers differ.
double psnr_of(const Bytes& a, const Bytes& b);

}  // namespace octile::libjpeg::testing
