#include "bindings/libjpeg/tests/writing_client.h"

#include <algorithm>
#include <stdexcept>

#include "codec/testing/pictures.h"

namespace octile::libjpeg::testing {

WritingClient::WritingClient(const Library& used) : Client(used) {
  attach(&info);
  JPEG_CALL(*this, jpeg_CreateCompress, &info, JPEG_LIB_VERSION, sizeof info);
  attach_monitor(&info);
  info.dest = &destination_;
  destination_.init_destination = [](j_compress_ptr cinfo) {
    auto& client = client_of<WritingClient>(cinfo);
    client.note_callback();
    cinfo->dest->free_in_buffer = client.buffer_.size();
    client.flush();
  };
  destination_.empty_output_buffer = [](j_compress_ptr cinfo) -> boolean {
    auto& client = client_of<WritingClient>(cinfo);
    client.note_callback();
    if (client.may_suspend_) return FALSE;
    cinfo->dest->free_in_buffer = 0;
    client.flush();
    return TRUE;
  };
  destination_.term_destination = [](j_compress_ptr cinfo) {
    client_of<WritingClient>(cinfo).note_callback();
    client_of<WritingClient>(cinfo).flush();
  };
}

WritingClient::~WritingClient() { JPEG_CALL(*this, jpeg_destroy_compress, &info); }

void WritingClient::flush() {
  result_.file.insert(result_.file.end(), buffer_.data(),
                      buffer_.data() + buffer_.size() - destination_.free_in_buffer);
  destination_.next_output_byte = buffer_.data();
  destination_.free_in_buffer = buffer_.size();
}

WritingResult WritingClient::write(const WritingJob& job) {
  job_ = &job;
  buffer_.resize(job.buffer_bytes);
  may_suspend_ = false;
  result_ = {};
  info.image_width = job.width;
  info.image_height = job.height;
  info.in_color_space = job.space;
  info.input_components = channels_of(job.space, 2);

  const Image photo = octile::testing::photo(job.width, job.height);
  pixels_.clear();
  for (int i = 0; i < job.width * job.height; ++i) {
    for (int c = 0; c < info.input_components; ++c)
      pixels_.push_back(photo.view().data[3 * i + c % 3] / (1 + c / 3));
  }
  result_.error = attempt([this] { write_picture(); });
  JPEG_CALL(*this, jpeg_abort_compress, &info);
  return result_;
}

void WritingClient::write_picture() {
  using Mode = WritingJob::Mode;
  JPEG_CALL(*this, jpeg_set_defaults, &info);
  info.raw_data_in = job_->mode == Mode::kRawData;
  if (job_->after_defaults) job_->after_defaults(*this);
  if (job_->mode == Mode::kTables) return JPEG_CALL(*this, jpeg_write_tables, &info);
  if (job_->mode == Mode::kCoefficients) {
    write_coefficients();
  } else {
    JPEG_CALL(*this, jpeg_start_compress, &info, job_->writes_all_tables);
    if (job_->after_start) job_->after_start(*this);
    may_suspend_ = job_->suspends;
    job_->mode == Mode::kRows ? write_rows() : write_raw_data();
  }
  // As Pillow does, leave room for no more than a few bytes.
  may_suspend_ = job_->suspends && buffer_.size() >= 2;
  if (job_->suspends) flush();
  JPEG_CALL(*this, jpeg_finish_compress, &info);
}

void WritingClient::write_rows() {
  auto* const rows = static_cast<JSAMPARRAY>(
      info.mem->alloc_small(Object(&info), JPOOL_IMAGE, job_->height * sizeof(JSAMPROW)));
  for (size_t y = 0; y < info.image_height; ++y) rows[y] = &pixels_[y * job_->width * info.input_components];
  while (info.next_scanline < info.image_height) {
    const JDIMENSION count = std::min(job_->rows_per_call, info.image_height - info.next_scanline);
    if (JPEG_CALL(*this, jpeg_write_scanlines, &info, rows + info.next_scanline, count) < count) flush();
  }
}

void WritingClient::write_raw_data() {
  JSAMPARRAY planes[MAX_COMPONENTS] = {};
  for (int c = 0; c < info.num_components; ++c) {
    planes[c] = info.mem->alloc_sarray(Object(&info), JPOOL_IMAGE,
                                       info.comp_info[c].width_in_blocks * DCTSIZE, 4 * DCTSIZE);
    if (c == 1) std::swap(planes[c][1], planes[c][2]);  // Rows need not be evenly spaced.
  }
  for (JDIMENSION strip = 0; info.next_scanline < info.image_height; ++strip) {
    for (int c = 0; c < info.num_components; ++c) {
      const jpeg_component_info& component = info.comp_info[c];
      const JDIMENSION rows = component.v_samp_factor * DCTSIZE;
      for (JDIMENSION y = 0; y < rows; ++y) {
        const size_t first =
            size_t{std::min(strip * rows + y, component.downsampled_height - 1)} * job_->width;
        for (JDIMENSION x = 0; x < component.width_in_blocks * DCTSIZE; ++x) {
          planes[c][y][x] =
              pixels_[(first + std::min(x, component.downsampled_width - 1)) * info.input_components + c];
        }
      }
    }
    while (JPEG_CALL(*this, jpeg_write_raw_data, &info, planes, 4 * DCTSIZE) == 0) flush();
  }
}

/// Like jpegtran, it fills the arrays after it has handed them over.
void WritingClient::write_coefficients() {
  for (int c = 0; c < info.num_components; ++c) {
    arrays[c] = info.mem->request_virt_barray(Object(&info), JPOOL_IMAGE, TRUE, job_->width / 8 + 4,
                                              job_->height / 8 + 4, 4);
  }
#if JPEG_LIB_VERSION >= 70
  JPEG_CALL(*this, jpeg_calc_jpeg_dimensions, &info);
#endif
  JPEG_CALL(*this, jpeg_write_coefficients, &info, arrays);
  size_t next = 0;
  for (int c = 0; c < info.num_components; ++c) {
    for (JDIMENSION y = 0; y < info.comp_info[c].height_in_blocks; ++y) {
      JBLOCKROW row = info.mem->access_virt_barray(Object(&info), arrays[c], y, 1, TRUE)[0];
      for (JDIMENSION x = 0; x < info.comp_info[c].width_in_blocks; ++x) {
        for (int k = 0; k < 20; ++k)
          row[x][k] = static_cast<JCOEF>((pixels_[next++ % pixels_.size()] - 128) / (1 + 4 * k));
      }
    }
  }
  if (job_->after_start) job_->after_start(*this);
}

std::vector<NamedJob> file_kinds(int width, int height) {
  static constexpr jpeg_scan_info kScanEach[] = {{1, {0}, 0, 63, 0, 0}, {2, {1, 2}, 0, 63, 0, 0}};
  std::vector<NamedJob> kinds;
  const auto add = [&](const char* name, J_COLOR_SPACE space, std::function<void(WritingClient&)> set) {
    kinds.push_back(
        {name, {.width = width, .height = height, .space = space, .after_defaults = std::move(set)}});
  };
  const auto progress = [](WritingClient& c) { JPEG_CALL(c, jpeg_simple_progression, &c.info); };
  add("baseline", JCS_RGB, {});
  add("optimal", JCS_RGB, [](WritingClient& c) { c.info.optimize_coding = TRUE; });
  add("444", JCS_RGB, [](WritingClient& c) { c.sample(1, 1); });
  add("411", JCS_RGB, [](WritingClient& c) { c.sample(4, 1); });
  add("422 with restart rows", JCS_RGB, [](WritingClient& c) { c.sample(2, 1), c.info.restart_in_rows = 1; });
  add("restarts", JCS_RGB,
      [](WritingClient& c) { c.info.restart_interval = 1, c.info.optimize_coding = TRUE; });
  add("gray", JCS_GRAYSCALE, {});
  add("gray 4x2", JCS_GRAYSCALE, [](WritingClient& c) { c.sample(4, 2); });
  add("rgb", JCS_RGB, [](WritingClient& c) { JPEG_CALL(c, jpeg_set_colorspace, &c.info, JCS_RGB); });
  add("cmyk", JCS_CMYK, {});
  add("ycck", JCS_CMYK, [](WritingClient& c) { JPEG_CALL(c, jpeg_set_colorspace, &c.info, JCS_YCCK); });
  add("two components", JCS_UNKNOWN, {});
  add("wide steps", JCS_RGB, [](WritingClient& c) { JPEG_CALL(c, jpeg_set_quality, &c.info, 15, FALSE); });
  add("two scans", JCS_RGB, [](WritingClient& c) { c.info.scan_info = kScanEach, c.info.num_scans = 2; });
  add("progressive", JCS_RGB, progress);
  add("progressive with restarts", JCS_RGB,
      [=](WritingClient& c) { progress(c), c.info.restart_interval = 4; });
  add("arithmetic", JCS_RGB, [](WritingClient& c) { c.info.arith_code = TRUE, c.info.restart_interval = 5; });
  add("arithmetic progressive", JCS_RGB, [=](WritingClient& c) { progress(c), c.info.arith_code = TRUE; });
  return kinds;
}

Bytes sample_file(const std::string& kind, int width, int height) {
  for (const NamedJob& named : file_kinds(width, height)) {
    if (named.name == kind) return write_with(theirs(), named.job).file;
  }
  throw std::logic_error("no kind of file is named " + kind);
}

}  // namespace octile::libjpeg::testing
