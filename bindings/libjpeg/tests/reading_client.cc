#include "bindings/libjpeg/tests/reading_client.h"

#include <algorithm>
#include <utility>

#include "codec/base/integers.h"

namespace octile::libjpeg::testing {

ReadingClient::ReadingClient(const Library& used) : Client(used) {
  attach(&info);
  JPEG_CALL(*this, jpeg_CreateDecompress, &info, JPEG_LIB_VERSION, sizeof info);
  attach_monitor(&info);
  install_source();
}

ReadingClient::~ReadingClient() { JPEG_CALL(*this, jpeg_destroy_decompress, &info); }

void ReadingClient::install_source() {
  info.src = &source_;
  source_.init_source =
      source_.term_source = [](j_decompress_ptr cinfo) { client_of<Client>(cinfo).note_callback(); };
  source_.fill_input_buffer = [](j_decompress_ptr cinfo) -> boolean {
    static constexpr JOCTET kEndMarker[] = {0xFF, JPEG_EOI};
    auto& client = client_of<ReadingClient>(cinfo);
    client.note_callback();
    if (client.job_->suspends) return FALSE;
    cinfo->src->bytes_in_buffer = 0;
    client.supply_piece();
    if (cinfo->src->bytes_in_buffer > 0) return TRUE;
    WARNMS(cinfo, JWRN_JPEG_EOF);
    cinfo->src->next_input_byte = kEndMarker;
    cinfo->src->bytes_in_buffer = sizeof kEndMarker;
    return TRUE;
  };
  source_.skip_input_data = [](j_decompress_ptr cinfo, long count) {
    auto& client = client_of<ReadingClient>(cinfo);
    client.note_callback();
    const size_t now = std::min<size_t>(count, cinfo->src->bytes_in_buffer);
    cinfo->src->next_input_byte += now;
    cinfo->src->bytes_in_buffer -= now;
    client.skip_due_ = count - now;
  };
  source_.resync_to_restart = [](j_decompress_ptr cinfo, int due) {
    client_of<Client>(cinfo).note_callback();
    return JPEG_CALL(client_of<Client>(cinfo), jpeg_resync_to_restart, cinfo, due);
  };
}

/// Keeps what the library has left in the buffer.
void ReadingClient::supply_piece() {
  supplied_ = std::min(supplied_ + std::exchange(skip_due_, 0), file_->size());
  const size_t count = std::min(job_->piece_bytes, file_->size() - supplied_);
  source_.next_input_byte = file_->data() + supplied_ - source_.bytes_in_buffer;
  source_.bytes_in_buffer += count;
  supplied_ += count;
}

/// After a suspension. Returns false at the end of the file.
bool ReadingClient::resume() {
  if (supplied_ == file_->size() || !job_->suspends) return false;
  supply_piece();
  return true;
}

ReadingResult ReadingClient::read(const Bytes& file, const ReadingJob& job) {
  file_ = &file;
  job_ = &job;
  supplied_ = skip_due_ = source_.bytes_in_buffer = 0;
  result_ = {};
  result_.error = attempt([this] { result_.is_finished = read_picture(); });
  result_.warnings = warnings;
  if (result_.is_finished) result_.bytes_used = supplied_ - source_.bytes_in_buffer;
  JPEG_CALL(*this, jpeg_abort_decompress, &info);
  return result_;
}

bool ReadingClient::read_picture() {
  using Mode = ReadingJob::Mode;
  int header = JPEG_SUSPENDED;
  while ((header = JPEG_CALL(*this, jpeg_read_header, &info, FALSE)) == JPEG_SUSPENDED) {
    if (!resume()) return false;
  }
  if (header == JPEG_HEADER_TABLES_ONLY) return true;
  info.raw_data_out = job_->mode == Mode::kRawData;
  info.buffered_image = job_->mode == Mode::kEachScan;
  if (job_->after_header) job_->after_header(*this);
  while (job_->mode != Mode::kCoefficients && !JPEG_CALL(*this, jpeg_start_decompress, &info)) {
    if (!resume()) return false;
  }
  const bool is_read = job_->mode == Mode::kRows       ? read_rows()
                       : job_->mode == Mode::kRawData  ? read_raw_data()
                       : job_->mode == Mode::kEachScan ? read_each_scan()
                                                       : read_coefficients();
  while (is_read && !JPEG_CALL(*this, jpeg_finish_decompress, &info)) {
    if (!resume()) return false;
  }
  return is_read;
}

bool ReadingClient::read_rows() {
  JSAMPARRAY rows =
      info.mem->alloc_sarray(Object(&info), JPOOL_IMAGE, info.output_width * 4, job_->rows_per_call);
  while (true) {
    if (job_->before_row) job_->before_row(*this);
    if (info.output_scanline >= info.output_height) return true;
    JDIMENSION count = 0;
    while ((count = JPEG_CALL(*this, jpeg_read_scanlines, &info, rows, job_->rows_per_call)) == 0) {
      if (!resume()) return false;
    }
    for (JDIMENSION y = 0; y < count; ++y) keep_row(rows[y]);
  }
}

void ReadingClient::keep_row(const uint8_t* row) {
  ++result_.rows;
  Bytes& samples = result_.samples;
  const bool is_packed = info.out_color_space == JCS_RGB565;
  if (!is_packed && !info.quantize_colors) {
    samples.insert(samples.end(), row, row + size_t{info.output_width} * info.output_components);
    return;
  }
  for (size_t x = 0; x < info.output_width; ++x) {
    for (int c = 0; c < info.out_color_components; ++c) {
      if (is_packed) {
        const int pixel = row[2 * x] | row[2 * x + 1] << 8;
        samples.push_back(c == 0 ? pixel >> 11 << 3 : c == 1 ? (pixel >> 5 & 63) << 2 : (pixel & 31) << 3);
      } else {
        samples.push_back(info.colormap[c][row[x]]);
      }
    }
  }
}

bool ReadingClient::read_raw_data() {
  JSAMPARRAY planes[MAX_COMPONENTS] = {};
  for (int c = 0; c < info.num_components; ++c) {
    const jpeg_component_info& component = info.comp_info[c];
    planes[c] =
        info.mem->alloc_sarray(Object(&info), JPOOL_IMAGE, component.width_in_blocks * block_size(component),
                               component.v_samp_factor * block_size(component));
  }
  for (JDIMENSION strip = 0; info.output_scanline < info.output_height; ++strip) {
    while (JPEG_CALL(*this, jpeg_read_raw_data, &info, planes, 64) == 0) {
      if (!resume()) return false;
    }
    for (int c = 0; c < info.num_components; ++c) {
      const jpeg_component_info& component = info.comp_info[c];
      const JDIMENSION rows = component.v_samp_factor * block_size(component);
      for (JDIMENSION y = 0; y < rows && strip * rows + y < component.downsampled_height; ++y) {
        result_.samples.insert(result_.samples.end(), planes[c][y],
                               planes[c][y] + component.downsampled_width);
      }
    }
    result_.rows = static_cast<int>(info.output_scanline);
  }
  return true;
}

bool ReadingClient::read_coefficients() {
  jvirt_barray_ptr* arrays = nullptr;
  while ((arrays = JPEG_CALL(*this, jpeg_read_coefficients, &info)) == nullptr) {
    if (!resume()) return false;
  }
  for (int c = 0; c < info.num_components; ++c) {
    // With the blocks that only fill an MCU
    const jpeg_component_info& component = info.comp_info[c];
    const auto width = codec::round_up<JDIMENSION>(component.width_in_blocks, component.h_samp_factor);
    const auto height = codec::round_up<JDIMENSION>(component.height_in_blocks, component.v_samp_factor);
    for (JDIMENSION y = 0; y < height; ++y) {
      const auto* const row =
          reinterpret_cast<uint8_t*>(info.mem->access_virt_barray(Object(&info), arrays[c], y, 1, FALSE)[0]);
      result_.samples.insert(result_.samples.end(), row, row + width * sizeof(JBLOCK));
    }
  }
  return true;
}

bool ReadingClient::read_each_scan() {
  while (true) {
    const int step = JPEG_CALL(*this, jpeg_consume_input, &info);
    if (step == JPEG_SUSPENDED && !resume()) return false;
    if (step != JPEG_SUSPENDED) result_.steps.push_back(step);
    if (step == JPEG_REACHED_EOI) return true;
    if (step != JPEG_SCAN_COMPLETED) continue;
    while (!JPEG_CALL(*this, jpeg_start_output, &info, info.input_scan_number)) {
      if (!resume()) return false;
    }
    if (!read_rows()) return false;
    while (!JPEG_CALL(*this, jpeg_finish_output, &info)) {
      if (!resume()) return false;
    }
  }
}

}  // namespace octile::libjpeg::testing
