#include "apps/terminal/progress.h"

#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <cstdlib>

#include "apps/base/text.h"
#include "apps/os/machine.h"
#include "apps/terminal/messages.h"

namespace octile::app {
namespace {

bool can_redraw_lines() {
  const char* terminal = std::getenv("TERM");
  return isatty(STDERR_FILENO) == 1 && (terminal == nullptr || std::string_view(terminal) != "dumb");
}

}  // namespace

Progress::Progress(std::string label, size_t total_steps)
    : label_(std::move(label)),
      total_(total_steps),
      visible_(total_steps > 0 && !is_quiet() && can_redraw_lines()) {
  if (visible_) draw(start_);
}

Progress::~Progress() {
  if (visible_) set_status_line("");
}

void Progress::advance(size_t steps) {
  if (!visible_) return;
  const std::lock_guard lock(mutex_);
  done_ = std::min(done_ + steps, total_);
  const Clock::time_point now = Clock::now();
  if (now - drawn_ >= std::chrono::milliseconds(100) || done_ == total_) draw(now);
}

void Progress::draw(Clock::time_point now) {
  constexpr size_t kBarWidth = 30;
  drawn_ = now;
  std::string line = fmt::format("{} [{:<{}}] {}/{}", printable(label_),
                                 std::string(kBarWidth * done_ / total_, '#'), kBarWidth, done_, total_);
  const auto elapsed = std::chrono::duration_cast<std::chrono::milliseconds>(now - start_).count();
  if (done_ > 0 && elapsed >= 1000) {
    const size_t seconds_left = (elapsed * (total_ - done_) / done_ + 999) / 1000;
    line += fmt::format(", {}:{:02} left", seconds_left / 60, seconds_left % 60);
  }
  set_status_line(line.substr(0, terminal_columns() - 1));  // A line that wraps cannot be erased.
}

}  // namespace octile::app
