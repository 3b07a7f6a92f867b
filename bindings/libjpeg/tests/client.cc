#include "bindings/libjpeg/tests/client.h"

#include <cmath>
#include <cstdlib>

namespace octile::libjpeg::testing {

Client::Client(const Library& used) : library(used) {
  JPEG_CALL(*this, jpeg_std_error, &errors_);
  errors_.error_exit = [](j_common_ptr object) {
    auto& client = client_of<Client>(object);
    char text[JMSG_LENGTH_MAX];
    object->err->format_message(object, text);
    client.error_text = text;
    client.leave(object->err->msg_code);
  };
  errors_.emit_message = [](j_common_ptr object, int level) {
    client_of<Client>(object).note_callback();
    if (level < 0) client_of<Client>(object).warnings.push_back(object->err->msg_code);
  };
  errors_.reset_error_mgr = [](j_common_ptr object) { client_of<Client>(object).note_callback(); };
  monitor_.progress_monitor = errors_.reset_error_mgr;
}

void Client::attach(Object object) {
  object->err = &errors_;
  object->client_data = this;
}

int Client::attempt(const std::function<void()>& steps) {
  code_ = kNoError;
  callbacks = 0;
  warnings.clear();
  try {
    if (setjmp(jump_) == 0) steps();
  } catch (const Leaving&) {
    return code_;
  }
  return code_;
}

void Client::note_callback() {
  if (callbacks++ == leave_at) leave(kLeftOnPurpose);
}

void Client::leave(int code) {
  code_ = code;
  if (leaves_by_exception) throw Leaving();
  std::longjmp(jump_, 1);
}

ScopedVariable::ScopedVariable(const char* name, const char* value) : name_(name) { setenv(name, value, 1); }
ScopedVariable::~ScopedVariable() { unsetenv(name_); }

double psnr_of(const Bytes& a, const Bytes& b) {
  if (a.empty() || a.size() != b.size()) return 0;
  double sum = 0;
  for (size_t i = 0; i < a.size(); ++i) sum += (a[i] - b[i]) * (a[i] - b[i]);
  return sum == 0 ? INFINITY : 10 * std::log10(255.0 * 255.0 * static_cast<double>(a.size()) / sum);
}

}  // namespace octile::libjpeg::testing
