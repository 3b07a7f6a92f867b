#include "apps/terminal/messages.h"

#include <unistd.h>

#include <atomic>
#include <cerrno>
#include <mutex>
#include <string>

#include "apps/base/bytes.h"
#include "apps/base/failure.h"
#include "apps/base/text.h"
#include "apps/os/descriptor.h"

namespace octile::app {
namespace {

constexpr std::string_view kEraseLine = "\r\x1b[K";

std::atomic<bool> errors_only = false;
std::mutex terminal_mutex;
std::string status_line;

/// If standard error fails there is nowhere left to say so.
void write_to_stderr(std::string_view text) { write_fully(STDERR_FILENO, bytes_of(text)); }

/// Returns 0 or an errno value.
int write_above_status_line(int descriptor, std::string_view text) {
  const std::lock_guard lock(terminal_mutex);
  if (!status_line.empty()) write_to_stderr(kEraseLine);
  const int error = write_fully(descriptor, bytes_of(text));
  write_to_stderr(status_line);
  return error;
}

void print_message(std::string_view kind, std::string_view text) {
  write_above_status_line(STDERR_FILENO, "octile: " + std::string(kind) + ": " + printable(text) + "\n");
}

}  // namespace

void print_result(std::string_view text) {
  const int error = write_above_status_line(STDOUT_FILENO, text);
  if (error == EPIPE) throw ReaderGone();
  if (error != 0) throw FileError("standard output", "cannot write", error);
}

void print_error(std::string_view text) { print_message("error", text); }

void print_warning(std::string_view text) {
  if (!is_quiet()) print_message("warning", text);
}

void print_note(std::string_view text) {
  if (!is_quiet()) print_message("note", text);
}

void set_quiet(bool quiet) { errors_only = quiet; }

bool is_quiet() { return errors_only; }

void set_status_line(std::string_view text) {
  const std::lock_guard lock(terminal_mutex);
  status_line = text;
  write_to_stderr(std::string(kEraseLine) + status_line);
}

}  // namespace octile::app
