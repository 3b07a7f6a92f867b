#include "bindings/libjpeg/common/errors.h"

#include <cstdlib>
#include <cstring>
#include <exception>
#include <new>

namespace octile::libjpeg {
namespace {

void set_message(Object object, int code, MessageValues values) {
  object->err->msg_code = code;
  int* parameter = object->err->msg_parm.i;
  for (const int64_t value : values) *parameter++ = static_cast<int>(value);
}

void set_message_text(Object object, int code, const char* text) {
  object->err->msg_code = code;
  std::snprintf(object->err->msg_parm.s, JMSG_STR_PARM_MAX, "%.*s", JMSG_STR_PARM_MAX - 1, text);
}

// The standard error manager's methods

void print_and_exit(j_common_ptr object) {
  object->err->output_message(object);
  jpeg_destroy(object);
  std::exit(EXIT_FAILURE);
}

void count_and_print(j_common_ptr object, int level) {
  jpeg_error_mgr& errors = *object->err;
  // A damaged file can cause thousands of warnings, so only the most detailed tracing shows them all.
  const bool is_shown =
      level < 0 ? errors.num_warnings == 0 || errors.trace_level >= 3 : level <= errors.trace_level;
  if (is_shown) errors.output_message(object);
  if (level < 0) ++errors.num_warnings;
}

void print_message(j_common_ptr object) {
  char text[JMSG_LENGTH_MAX];
  object->err->format_message(object, text);
  std::fprintf(stderr, "%s\n", text);
}

const char* format_of_message(const jpeg_error_mgr& errors) {
  const int code = errors.msg_code;
  if (code > 0 && code <= errors.last_jpeg_message) return errors.jpeg_message_table[code];
  const bool is_programs = errors.addon_message_table != nullptr && code >= errors.first_addon_message &&
                           code <= errors.last_addon_message;
  return is_programs ? errors.addon_message_table[code - errors.first_addon_message] : nullptr;
}

void format_message(j_common_ptr object, char* text) {
  const jpeg_error_mgr& errors = *object->err;
  const char* const format = format_of_message(errors);
  if (format == nullptr) {
    std::snprintf(text, JMSG_LENGTH_MAX, errors.jpeg_message_table[JMSG_NOMESSAGE], errors.msg_code);
    return;
  }
  // A message takes either one string or up to eight numbers.
  const char* const first_field = std::strchr(format, '%');
  if (first_field != nullptr && first_field[1] == 's') {
    std::snprintf(text, JMSG_LENGTH_MAX, format, errors.msg_parm.s);
  } else {
    const int* const n = errors.msg_parm.i;
    std::snprintf(text, JMSG_LENGTH_MAX, format, n[0], n[1], n[2], n[3], n[4], n[5], n[6], n[7]);
  }
}

void forget_messages(j_common_ptr object) {
  object->err->num_warnings = 0;
  object->err->msg_code = 0;
}

}  // namespace

void report_error(Object object, int code, MessageValues values) {
  set_message(object, code, values);
  object->err->error_exit(object);
}

void fail(Object object, int code, MessageValues values) {
  set_message(object, code, values);
  fail_as_recorded(object);
}

void fail_with_text(Object object, int code, const char* text) {
  set_message_text(object, code, text);
  fail_as_recorded(object);
}

void fail_as_recorded(Object object) {
  object->err->error_exit(object);
  // The interface forbids error_exit to return, and going on would use data that has just been found bad.
  std::fputs("Octile's libjpeg: the program's error_exit returned\n", stderr);
  std::abort();
}

void warn(Object object, int code, MessageValues values) { trace(object, -1, code, values); }

void trace(Object object, int level, int code, MessageValues values) {
  set_message(object, code, values);
  object->err->emit_message(object, level);
}

void record_exception(Object object) {
  try {
    throw;
  } catch (const Failure& failure) {
    set_message_text(object, failure.code, failure.text != nullptr ? failure.text : "");
  } catch (const std::bad_alloc&) {
    set_message(object, JERR_OUT_OF_MEMORY, {0});
  } catch (const std::exception& error) {
    set_message_text(object, kCodecError, error.what());
  }
  object->global_state = kCodecFailed;
}

}  // namespace octile::libjpeg

using namespace octile::libjpeg;

jpeg_error_mgr* jpeg_std_error(jpeg_error_mgr* errors) {
  *errors = {};
  errors->error_exit = print_and_exit;
  errors->emit_message = count_and_print;
  errors->output_message = print_message;
  errors->format_message = format_message;
  errors->reset_error_mgr = forget_messages;
  errors->jpeg_message_table = message_table().data();
  errors->last_jpeg_message = kMessageCount - 1;
  return errors;
}
