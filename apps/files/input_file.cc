#include "apps/files/input_file.h"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <utility>

#include "apps/base/failure.h"
#include "apps/os/mapping.h"

namespace octile::app {
namespace {

constexpr const char* kShrank = "the file shrank while it was being read";
constexpr size_t kLeastRead = 64 << 10;
constexpr off_t kLeastMapped = 256 << 10;  // Copying a smaller file costs less than mapping it.

}  // namespace

InputFile::InputFile(const std::string& path) : name_(input_name(path)) {
  const int opened =
      path == "-" ? fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 0) : open(path.c_str(), O_RDONLY | O_CLOEXEC);
  struct stat status = {};
  if (!descriptor_.adopt(opened) || fstat(opened, &status) != 0) throw FileError(name_, "cannot open", errno);
  if (!S_ISREG(status.st_mode)) {
    widen_pipe(opened);
  } else if (status.st_size < kLeastMapped) {
    fill(status.st_size + 1);  // Meeting the end puts the file in_memory().
  } else if (lseek(opened, 0, SEEK_CUR) == 0) {
    mapping_ = Mapping::map(opened, status.st_size);
  }
  if (mapping_) ahead_ = mapping_->bytes();
}

InputFile::InputFile(std::span<const uint8_t> bytes) : ahead_(bytes) {}

InputFile::~InputFile() = default;

void InputFile::stream() {
  if (!mapping_) return;
  check_unchanged();
  if (lseek(descriptor_.number(), static_cast<off_t>(position_), SEEK_SET) < 0) {
    throw FileError(name_, "cannot read", errno);
  }
  ahead_ = {};
  mapping_.reset();
}

void InputFile::release_before(const uint8_t* position) {
  if (mapping_) mapping_->release_before(position);
}

std::span<const uint8_t> InputFile::peek(size_t count) {
  release_before(ahead_.data());
  if (ahead_.size() < count && !in_memory()) fill(count);
  return ahead_.first(std::min(count, ahead_.size()));
}

std::span<const uint8_t> InputFile::take(size_t count) { return advance(peek(count).size()); }

std::span<const uint8_t> InputFile::take_rest() {
  while (!in_memory()) fill(2 * ahead_.size() + 1);
  return advance(ahead_.size());
}

size_t InputFile::read(std::span<uint8_t> buffer) {
  const std::span<const uint8_t> bytes = take(buffer.size());
  std::copy(bytes.begin(), bytes.end(), buffer.begin());
  return bytes.size();
}

InputFile::PartReader InputFile::take_part(size_t count) {
  if (!mapping_ || ahead_.size() < count) return {};
  const uint64_t start = position_;
  advance(count);
  return [this, start](uint64_t offset, std::span<uint8_t> buffer) {
    while (!buffer.empty()) {
      const ssize_t got =
          pread(descriptor_.number(), buffer.data(), buffer.size(), static_cast<off_t>(start + offset));
      if (got < 0 && errno == EINTR) continue;
      if (got < 0) throw FileError(name_, "cannot read", errno);
      if (got == 0) throw FileError(name_, kShrank);
      offset += got;
      buffer = buffer.subspan(got);
    }
  };
}

void InputFile::check_unchanged() const {
  if (mapping_ && mapping_->shrank()) throw FileError(name_, kShrank);
}

void InputFile::fill(size_t count) {
  const size_t room = std::max(count, kLeastRead);
  std::unique_ptr<uint8_t[]> outgrown;
  if (room > capacity_) {
    outgrown = std::exchange(buffer_, std::make_unique_for_overwrite<uint8_t[]>(room));
    capacity_ = room;
  }
  if (ahead_.data() != buffer_.get()) std::copy(ahead_.begin(), ahead_.end(), buffer_.get());
  ahead_ = {buffer_.get(), ahead_.size()};
  while (ahead_.size() < count && !in_memory()) {
    const ssize_t got =
        read_patiently(descriptor_.number(), {buffer_.get() + ahead_.size(), room - ahead_.size()});
    if (got < 0) throw FileError(name_, "cannot read", errno);
    if (got == 0) descriptor_.close();
    ahead_ = {buffer_.get(), ahead_.size() + got};
  }
}

std::string input_name(const std::string& path) { return path == "-" ? "standard input" : path; }

Bytes read_file(const std::string& path) {
  InputFile file(path);
  const std::span<const uint8_t> content = file.take_rest();
  Bytes bytes(content.begin(), content.end());
  file.check_unchanged();
  return bytes;
}

}  // namespace octile::app
