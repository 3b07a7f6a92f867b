#include "apps/imageio/planar_file.h"

#include <fmt/format.h>

#include "apps/base/text.h"
#include "octile/error.h"

namespace octile::app {

std::vector<std::string> planar_format_names() { return {"yuv444", "yuv422", "yuv420", "nv12"}; }

PlanarView read_planar_file(InputFile& file, int width, int height, PlanarFormat format) {
  const size_t wanted = planar_bytes(width, height, format);
  // One byte more shows a surplus, without reading all of a video that comes through a pipe.
  const std::span<const uint8_t> bytes = file.take(wanted + 1);
  if (bytes.size() == wanted) return planar_view(bytes.data(), width, height, format);
  const bool is_short = bytes.size() < wanted;
  throw Error(is_short ? ErrorKind::kTruncated : ErrorKind::kInvalid,
              fmt::format("one {} picture of {}x{} has {}, but the file has {}",
                          planar_format_names()[static_cast<size_t>(format)], width, height,
                          counted(wanted, "byte"), is_short ? std::to_string(bytes.size()) : "more"));
}

}  // namespace octile::app
