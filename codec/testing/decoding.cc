#include "codec/testing/decoding.h"

#include <algorithm>
#include <stdexcept>

#include "codec/entropy/sequential/plain_decoder.h"
#include "codec/markers/parser.h"

namespace octile::testing {

ByteSource source_of(std::span<const uint8_t> jpeg, size_t piece_bytes) {
  return [jpeg, piece_bytes](std::span<uint8_t> buffer) mutable {
    const size_t count = std::min({piece_bytes, buffer.size(), jpeg.size()});
    std::copy_n(jpeg.begin(), count, buffer.begin());
    jpeg = jpeg.subspan(count);
    return count;
  };
}

Decoded decode_in_pieces(std::span<const uint8_t> jpeg, const DecodeOptions& options, size_t piece_bytes,
                         int rows_per_call) {
  Decoder decoder(source_of(jpeg, piece_bytes), options);
  Image image(decoder.width(), decoder.height(), decoder.format());
  for (int y = 0; y < image.height();) {
    y += decoder.read_rows(image.mutable_view().rows(y, std::min(rows_per_call, image.height() - y)));
  }
  return {std::move(image), decoder.metadata(), decoder.report()};
}

Decoded decode_pushed(std::span<const uint8_t> jpeg, const DecodeOptions& options, size_t piece_bytes,
                      int rows_per_call) {
  Decoder decoder(options);
  Image image;
  int y = 0;
  const auto read_ready_rows = [&] {
    if (!decoder.has_header()) return;
    if (image.height() == 0) image = Image(decoder.width(), decoder.height(), decoder.format());
    for (int count = 1; count > 0; y += count) {
      count = decoder.read_rows(image.mutable_view().rows(y, std::min(rows_per_call, image.height() - y)));
    }
  };
  for (size_t at = 0; at < jpeg.size(); at += piece_bytes) {
    decoder.push(jpeg.subspan(at, std::min(piece_bytes, jpeg.size() - at)));
    read_ready_rows();
  }
  decoder.end_input();
  read_ready_rows();
  if (y < image.height()) throw std::logic_error("rows are missing though the input has ended");
  return {std::move(image), decoder.metadata(), decoder.report()};
}

std::optional<std::vector<CoefficientPlane>> decode_plainly(std::span<const uint8_t> jpeg) {
  codec::Parser parser(codec::Input(jpeg), false);
  const codec::Frame frame(parser.header());
  const codec::ScanLayout layout(frame, parser.scan().scan.components);
  codec::ScanData data;
  codec::ScanReader(parser.input(), parser.scan(), layout, Isa::kScalar).read(jpeg.size() + 1, data);
  std::vector<CoefficientPlane> planes = codec::make_planes(frame);
  if (!codec::decode_sequential_scan_plain({parser.scan(), layout, data}, planes)) return std::nullopt;
  return planes;
}

StretchDecoded decode_in_stretches(std::span<const uint8_t> jpeg, const Execution& execution,
                                   const codec::StretchSizes& sizes) {
  codec::Executor executor(execution);
  codec::Parser parser(codec::Input(jpeg), false);
  const codec::Frame frame(parser.header());
  const codec::ScanLayout layout(frame, parser.scan().scan.components);
  codec::SequentialScanDecoder decoder(parser.scan(), layout, parser.input(), parser.diagnostics(), executor,
                                       sizes);
  std::vector<CoefficientPlane> planes = codec::make_planes(frame);
  codec::Buffer<CoefficientBlock> scratch;
  size_t most_held = 0;
  for (int mcu_y = 0; mcu_y < layout.mcus_down;) {
    for (const int ready = decoder.prepare(mcu_y, layout.mcus_down); mcu_y < ready; ++mcu_y) {
      most_held = std::max(most_held, decoder.held_symbols());
      for (int mcu_x = 0; mcu_x < layout.mcus_across; mcu_x += codec::kRunMcus) {
        const int mcus = std::min(codec::kRunMcus, layout.mcus_across - mcu_x);
        codec::store_run(decoder.run(mcu_x, mcu_y, mcus, scratch), layout, mcu_x, mcu_y, planes);
      }
    }
  }
  return {std::move(planes), decoder.joins(), parser.diagnostics().report, most_held};
}

}  // namespace octile::testing
