// Errors, warnings and traces, which all go through the program's error manager.
//
// A program may leave any callback by longjmp, which runs no destructors. So this library has two kinds of
// code. The outer kind makes callbacks, and has no local variable that owns anything. The inner kind runs
// inside guarded(), may use the codec and throw, and makes no callback.
#pragma once

#include <initializer_list>
#include <span>

#include "bindings/libjpeg/common/abi.h"
#include "transform/simd/default_rounding.h"

namespace octile::libjpeg {

/// Messages for what libjpeg has no code for. They follow its own in the table.
enum OwnMessage {
  kTooManyPixels = JMSG_LASTMSGCODE,
  kTooManyScans,
  kBadVariable,
  kCodecError,
  kMessageCount,
};

/// The printf formats of all messages, by code.
std::span<const char* const> message_table();

using MessageValues = std::initializer_list<int64_t>;

/// Calls error_exit, and returns if that does. Only for an error that programs are known to repair there.
void report_error(Object object, int code, MessageValues values = {});

[[noreturn]] void fail(Object object, int code, MessageValues values = {});
[[noreturn]] void fail_with_text(Object object, int code, const char* text);
void warn(Object object, int code, MessageValues values = {});
void trace(Object object, int level, int code, MessageValues values = {});

/// Fails unless the object is in one of the `states`.
inline void require_state(Object object, std::initializer_list<int> states) {
  for (const int state : states) {
    if (object->global_state == state) return;
  }
  fail(object, JERR_BAD_STATE, {object->global_state});
}

/// For the inner code to throw, where libjpeg has a code for the fault.
struct Failure {
  int code;
  const char* text = nullptr;  ///< A literal, for a message that takes one
};

/// Describes the exception that is being handled in the error manager's fields.
void record_exception(Object object);
[[noreturn]] void fail_as_recorded(Object object);

/// Runs inner code. What it throws reaches error_exit once the stack is unwound and the exception is freed.
template <class Work>
auto guarded(Object object, const Work& work) {
  try {
    const simd::DefaultRounding rounding;
    return work();
  } catch (...) {
    record_exception(object);
  }
  fail_as_recorded(object);
}

/// Tells the progress monitor, if there is one.
inline void report_progress(Object object, JDIMENSION done, JDIMENSION total) {
  if (object->progress == nullptr) return;
  object->progress->pass_counter = done;
  object->progress->pass_limit = total;
  object->progress->progress_monitor(object);
}

}  // namespace octile::libjpeg
