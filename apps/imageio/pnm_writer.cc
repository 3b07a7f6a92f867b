#include <fmt/format.h>

#include <utility>

#include "apps/base/bytes.h"
#include "apps/imageio/image_writer.h"

namespace octile::app {
namespace {

class PnmWriter final : public ImageWriter {
 public:
  PnmWriter(Shape shape, ByteSink sink) : shape_(shape), sink_(std::move(sink)) {}

  void write_rows(ImageView rows) override {
    // The header waits for the first rows, so that a pipe gets nothing from a file that fails at once.
    if (!std::exchange(started_, true)) {
      sink_(bytes_of(fmt::format("P{}\n{} {}\n{}\n", shape_.is_gray() ? 5 : 6, shape_.width, shape_.height,
                                 shape_.has_16_bits() ? 65535 : 255)));
    }
    if (!shape_.has_16_bits() && rows.stride == 0) {
      sink_({rows.data, rows.row_bytes() * rows.height});
      return;
    }
    stored_.clear();
    append_big_endian(rows, stored_);
    sink_(stored_);
  }

  std::vector<std::string> finish() override { return {}; }

 private:
  const Shape shape_;
  const ByteSink sink_;
  Bytes stored_;
  bool started_ = false;
};

}  // namespace

std::unique_ptr<ImageWriter> make_pnm_writer(Shape shape, ByteSink sink) {
  return std::make_unique<PnmWriter>(shape, std::move(sink));
}

}  // namespace octile::app
