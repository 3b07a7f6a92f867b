#include "codec/testing/libjpeg.h"

#include <cstdio>
#include <cstdlib>
#include <stdexcept>
#include <string>

#include <jpeglib.h>
// It needs the configuration that jpeglib.h reads.
#include <jerror.h>

#include "codec/testing/pictures.h"

namespace octile::testing {
namespace {

/// Octile has a drop-in libjpeg of its own, and tests that compared Octile with that would prove nothing.
void require_libjpeg_turbo(const jpeg_error_mgr& errors) {
  const std::string notice = errors.jpeg_message_table[JMSG_COPYRIGHT];
  if (notice.find("libjpeg-turbo Project") == std::string::npos)
    throw std::logic_error("the tests need the real libjpeg-turbo, but have loaded: " + notice);
}

template <class Info>
class Session {
 public:
  Session() {
    info.err = jpeg_std_error(&errors);
    require_libjpeg_turbo(errors);
    errors.output_message = [](j_common_ptr /*common*/) {};
    errors.error_exit = [](j_common_ptr common) {
      std::array<char, JMSG_LENGTH_MAX> message{};
      common->err->format_message(common, message.data());
      throw std::runtime_error(message.data());
    };
  }
  Session(const Session&) = delete;
  Session& operator=(const Session&) = delete;
  ~Session() { jpeg_destroy(common()); }

  j_common_ptr common() { return reinterpret_cast<j_common_ptr>(&info); }

  Info info{};
  jpeg_error_mgr errors{};
};

void open_for_reading(jpeg_decompress_struct& info, std::span<const uint8_t> jpeg) {
  jpeg_create_decompress(&info);
  jpeg_mem_src(&info, jpeg.data(), jpeg.size());
  jpeg_read_header(&info, TRUE);
}

std::vector<jpeg_scan_info> peer_script(std::span<const Scan> script) {
  std::vector<jpeg_scan_info> scans;
  for (const Scan& scan : script) {
    scans.push_back({static_cast<int>(scan.components.size()),
                     {},
                     scan.first,
                     scan.last,
                     scan.previous_bit,
                     scan.low_bit});
    std::ranges::copy(scan.components, scans.back().component_index);
  }
  return scans;
}

}  // namespace

Bytes peer_encode(ImageView image, const PeerOptions& options) {
  Session<jpeg_compress_struct> session;
  jpeg_compress_struct& info = session.info;
  jpeg_create_compress(&info);
  unsigned char* bytes = nullptr;
  unsigned long size = 0;
  jpeg_mem_dest(&info, &bytes, &size);
  info.image_width = image.width;
  info.image_height = image.height;
  info.input_components = bytes_per_pixel(image.format);
  info.in_color_space = info.input_components == 1   ? JCS_GRAYSCALE
                        : info.input_components == 3 ? JCS_RGB
                                                     : JCS_CMYK;
  jpeg_set_defaults(&info);
  constexpr std::array kSpaces = {JCS_GRAYSCALE, JCS_YCbCr, JCS_RGB, JCS_CMYK, JCS_YCCK};
  if (info.input_components > 1) jpeg_set_colorspace(&info, kSpaces.at(static_cast<size_t>(options.space)));
  jpeg_set_quality(&info, options.quality, options.force_baseline_tables ? TRUE : FALSE);
  for (size_t c = 0; c < static_cast<size_t>(info.num_components); ++c) {
    const codec::Sampling sampling = c < options.sampling.size() ? options.sampling[c] : codec::Sampling{};
    info.comp_info[c].h_samp_factor = sampling.across;
    info.comp_info[c].v_samp_factor = sampling.down;
  }
  info.optimize_coding = options.optimize ? TRUE : FALSE;
  info.arith_code = options.arithmetic ? TRUE : FALSE;
  info.restart_interval = options.restart_mcus;
  if (options.progressive) jpeg_simple_progression(&info);
  const std::vector<jpeg_scan_info> scans = peer_script(options.script);
  if (!scans.empty()) {
    info.scan_info = scans.data();
    info.num_scans = static_cast<int>(scans.size());
  }
  jpeg_start_compress(&info, TRUE);
  for (int y = 0; y < image.height; ++y) {
    auto* row = const_cast<uint8_t*>(image.row(y));
    jpeg_write_scanlines(&info, &row, 1);
  }
  jpeg_finish_compress(&info);
  Bytes file(bytes, bytes + size);
  std::free(bytes);
  return file;
}

std::vector<SampleFile> peer_samples() {
  const Image image = photo(35, 27);
  const auto make = [&image](PeerOptions options) {
    options.quality = 40;
    options.optimize = !options.arithmetic;
    return peer_encode(image.view(), options);
  };
  return {
      {"arithmetic", make({.arithmetic = true})},
      {"arithmetic_restarts", make({.arithmetic = true, .restart_mcus = 2})},
      {"arithmetic_progressive", make({.progressive = true, .arithmetic = true})},
      {"refined_dc", make({.progressive = true, .restart_mcus = 5})},
      {"restart_every_mcu", make({.sampling = {}, .restart_mcus = 1})},
      {"two_scans", make({.script = {{{1, 2}}, {{0}}}})},
  };
}

PeerDecoded peer_decode(std::span<const uint8_t> jpeg, int scale_eighths) {
  Session<jpeg_decompress_struct> session;
  jpeg_decompress_struct& info = session.info;
  open_for_reading(info, jpeg);
  info.scale_num = scale_eighths;
  info.scale_denom = 8;
  info.do_block_smoothing = FALSE;
  jpeg_start_decompress(&info);
  Image image(static_cast<int>(info.output_width), static_cast<int>(info.output_height),
              info.output_components == 1   ? PixelFormat::kGray
              : info.output_components == 3 ? PixelFormat::kRgb
                                            : PixelFormat::kCmyk);
  for (int y = 0; y < image.height(); ++y) {
    uint8_t* row = image.mutable_view().row(y);
    jpeg_read_scanlines(&info, &row, 1);
  }
  jpeg_finish_decompress(&info);
  return {std::move(image), session.errors.num_warnings};
}

std::vector<std::vector<CoefficientBlock>> peer_blocks(std::span<const uint8_t> jpeg) {
  Session<jpeg_decompress_struct> session;
  jpeg_decompress_struct& info = session.info;
  open_for_reading(info, jpeg);
  const jvirt_barray_ptr* arrays = jpeg_read_coefficients(&info);
  std::vector<std::vector<CoefficientBlock>> planes(info.num_components);
  for (int c = 0; c < info.num_components; ++c) {
    for (unsigned y = 0; y < info.comp_info[c].height_in_blocks; ++y) {
      const JBLOCK* row = info.mem->access_virt_barray(session.common(), arrays[c], y, 1, FALSE)[0];
      for (unsigned x = 0; x < info.comp_info[c].width_in_blocks; ++x) {
        CoefficientBlock& block = planes[c].emplace_back();
        for (int k = 0; k < 64; ++k) block.zigzag[k] = row[x][kZigzag[k]];
      }
    }
  }
  return planes;
}

std::vector<std::vector<CoefficientBlock>> visible_blocks(const Coefficients& picture) {
  const codec::Frame frame(picture.header);
  std::vector<std::vector<CoefficientBlock>> planes(frame.components);
  for (int c = 0; c < frame.components; ++c) {
    for (int y = 0; y < frame.blocks_down(c); ++y) {
      const CoefficientBlock* row = codec::grid_at(picture.planes[c], {}, 0, y).first;
      planes[c].insert(planes[c].end(), row, row + frame.blocks_across(c));
    }
  }
  return planes;
}

}  // namespace octile::testing
