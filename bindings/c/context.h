// What an OctileContext holds, and the guard that turns exceptions into statuses.
#pragma once

#include <array>
#include <optional>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "bindings/c/report.h"
#include "bindings/c/settings.h"
#include "octile/octile.h"

namespace octile::c {

/// Thrown for the statuses that Error has no kind for.
struct Failure {
  OctileStatus status;
  std::string cause;
};

struct MetadataItem {
  const char* kind;
  Bytes bytes;
};

std::vector<MetadataItem> items_of(const Metadata& metadata);

/// A picture that is being encoded or decoded row by row.
template <class Coder>
struct Progress {
  Coder coder;
  OctileImage shape;
  std::vector<std::string> warnings = {};
  int rows_done = 0;
  bool was_blended = false;
  bool rounds_to_8_bits = false;  ///< For 16-bit pixels and an 8-bit file
};

/// Moves the picture out of its context, to be put back once a step has succeeded. A coder that has thrown is
/// so never used again.
template <class Coder>
Progress<Coder> take_progress(std::optional<Progress<Coder>>& held) {
  if (!held) throw Error(ErrorKind::kInvalid, "no picture has been started");
  return *std::exchange(held, std::nullopt);
}

}  // namespace octile::c

struct OctileContext {
  octile::c::Settings settings;
  std::array<char, 1024> message{};  ///< Of a fixed size, so that a failed allocation can be reported too

  octile::c::Report report;
  std::vector<octile::c::MetadataItem> metadata;
  octile::Bytes file;
  octile::Image picture;
  std::optional<octile::Coefficients> coefficients;  ///< Unlike the library's, its blocks are row by row.
  std::optional<octile::c::Progress<octile::Decoder>> decoding;
  std::optional<octile::c::Progress<octile::Encoder>> encoding;

  /// Only now is the previous file freed, as it may have been the input.
  OctileBytes keep(octile::Bytes jpeg) {
    file = std::move(jpeg);
    return {file.data(), file.size()};
  }
};

namespace octile::c {

OctileStatus run_guarded(OctileContext* context, void (*work)(const void* closure),
                         const void* closure) noexcept;

/// Runs `work` unless `context` is null. Unlike std::function, this cannot fail to allocate.
template <class Work>
OctileStatus guarded(OctileContext* context, const Work& work) noexcept {
  return run_guarded(
      context, [](const void* closure) { (*static_cast<const Work*>(closure))(); }, &work);
}

/// Throws Error, naming the argument, if `pointer` is null.
void require_pointer(const void* pointer, const char* name);

template <class T>
T& required(T* pointer, const char* name) {
  require_pointer(pointer, name);
  return *pointer;
}

/// Null is allowed only for no bytes.
std::span<const uint8_t> bytes_at(const void* data, size_t size, const char* name = "jpeg");

}  // namespace octile::c
