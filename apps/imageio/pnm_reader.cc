// Netpbm's formats: P1 to P3 (PBM, PGM and PPM as text), P4 to P6 (the same in binary) and P7 (PAM).

#include <fmt/format.h>

#include <algorithm>

#include "apps/base/bytes.h"
#include "apps/base/text.h"
#include "apps/imageio/byte_cursor.h"
#include "apps/imageio/rasters.h"

namespace octile::app {
namespace {

constexpr std::string_view kByteOrderMark = "\xEF\xBB\xBF";

bool is_pnm_space(int c) { return c == ' ' || (c >= '\t' && c <= '\r'); }

bool is_pnm_digit(int c) { return c >= '0' && c <= '9'; }

[[noreturn]] void refuse_pnm(std::string_view cause) {
  throw Error(ErrorKind::kInvalid, fmt::format("broken PNM file: {}", cause));
}

/// Splits text into words. Each word takes one blank after it along, since binary samples start right there.
class PnmTokens {
 public:
  explicit PnmTokens(InputFile& file) : file_(file) {}

  int next_visible() {
    int c = next();
    while (is_pnm_space(c)) c = next();
    if (c < 0) throw_cut_short();
    return c;
  }

  int64_t number() {
    int64_t value = 0;
    int c = next_visible();
    for (; is_pnm_digit(c); c = next()) {
      value = 10 * value + (c - '0');
      if (value > UINT32_MAX) refuse_pnm("a number is too large");
    }
    if (c >= 0 && !is_pnm_space(c))
      refuse_pnm(fmt::format("byte {} is not part of a number", file_.position() - 1));
    return value;
  }

  std::string word() {
    std::string text;
    for (int c = next_visible(); c >= 0 && !is_pnm_space(c) && text.size() < 80; c = next())
      text += static_cast<char>(c);
    return text;
  }

  /// Moves to the end of the line. Returns what was left of it, or the start of that if it is long.
  std::string rest_of_line() {
    std::string text;
    while (last_ >= 0 && last_ != '\n' && last_ != '\r') {
      if (next() >= 0 && text.size() < 80) text += static_cast<char>(last_);
    }
    return std::string(trimmed(text));
  }

  /// Whether the header's last line ends in CR LF. A CR alone is a legal end, and the first sample may equal
  /// LF, so the LF is only believed if the lines before ended likewise, or if the file is one byte longer for
  /// it.
  bool line_feed_follows(uint64_t sample_bytes) {
    if (last_ != '\r' || text_of(file_.peek(1)) != "\n") return false;
    if (saw_crlf_) return true;
    constexpr uint64_t kMostPeeked = 16 << 20;
    return (sample_bytes > kMostPeeked && !file_.in_memory()) ||
           file_.peek(sample_bytes + 1).size() > sample_bytes;
  }

 private:
  /// A comment reads as the end of its line.
  int next() {
    int c = file_.next_byte();
    if (c == '#') {
      while (c >= 0 && c != '\n' && c != '\r') c = file_.next_byte();
    }
    saw_crlf_ = saw_crlf_ || (last_ == '\r' && c == '\n');
    return last_ = c;
  }

  InputFile& file_;
  int last_ = 0;
  bool saw_crlf_ = false;
};

class PnmRaster final : public Raster {
 public:
  PnmRaster(InputFile& file, uint64_t max_pixels) : file_(file), tokens_(file) {
    if (text_of(file.peek(kByteOrderMark.size())) == kByteOrderMark) file.take(kByteOrderMark.size());
    kind_ = file.take(2)[1] - '0';
    const Fields fields = kind_ == 7 ? read_pam_fields() : read_fields();
    set_size(fields.width, fields.height, max_pixels);
    if (fields.max_value < 1 || fields.max_value > 65535)
      refuse_pnm("the maximum value is not from 1 to 65535");
    choose_layout(fields);
    if (kind_ >= 4 && tokens_.line_feed_follows(stored_row_bytes() * info_.height)) file.take(1);
  }

  std::span<const uint8_t> read_rows(int count) override {
    file_.stream();
    if (is_stored_as_given()) return take_rows(count);
    band_.resize(info_.row_bytes() * count);
    if (kind_ == 7) {
      for (int y = 0; y < count; ++y) drop_planes(take_rows(1), &band_[y * info_.row_bytes()]);
    } else if (kind_ == 4) {
      unpack_bits(take_rows(count));
    } else {
      parse_samples();
    }
    return band_;
  }

  RowSource take_row_source() override {
    const auto read = is_stored_as_given() ? file_.take_part(stored_row_bytes() * info_.height) : nullptr;
    if (!read) return {};
    return [read](int first_row, MutableImageView rows) {
      const int at_once = rows.stride == 0 ? rows.height : 1;
      for (int y = 0; y < rows.height; y += at_once) {
        read((first_row + y) * rows.row_bytes(), {rows.row(y), at_once * rows.row_bytes()});
      }
    };
  }

 private:
  struct Fields {
    int64_t width = 0;
    int64_t height = 0;
    int64_t channels = 0;
    int64_t max_value = 0;
    std::string tuple_type = {};
  };

  bool is_bitmap() const { return kind_ == 1 || kind_ == 4; }

  bool is_stored_as_given() const { return kind_ >= 5 && planes_ == info_.layout.channels; }

  size_t stored_row_bytes() const {
    return kind_ == 4 ? (info_.width + 7) / 8
                      : static_cast<size_t>(info_.width) * planes_ * info_.layout.sample_bytes();
  }

  /// Only the tuple type makes a plane alpha. A file may have more planes than its type gives a meaning to.
  void choose_layout(const Fields& fields) {
    constexpr int kMostPlanes = 64;
    if (fields.channels < 1 || fields.channels > kMostPlanes) {
      throw Error(ErrorKind::kUnsupported, fmt::format("this PAM file has {} planes; 1 to {} can be read",
                                                       fields.channels, kMostPlanes));
    }
    planes_ = static_cast<int>(fields.channels);
    const std::string_view type = fields.tuple_type;
    const bool is_gray = type.starts_with("GRAYSCALE") || type.starts_with("BLACKANDWHITE");
    const bool is_cmyk = type.starts_with("CMYK");
    const int colors = is_cmyk ? 4 : type.starts_with("RGB") || (!is_gray && planes_ >= 3) ? 3 : 1;
    if (planes_ < colors) refuse_pnm(fmt::format("it has too few planes for {}", type));
    const bool has_alpha = type.ends_with("_ALPHA") && planes_ > colors;
    if (is_cmyk && has_alpha)
      throw Error(ErrorKind::kUnsupported,
                  "this PAM file holds CMYK with transparency, which cannot be read");
    info_.layout = {colors + (has_alpha ? 1 : 0), static_cast<int>(fields.max_value), is_cmyk};
    if (planes_ > info_.layout.channels) {
      info_.report.notes.push_back("left out " + counted(planes_ - info_.layout.channels, "plane") +
                                   " that the tuple type calls neither colour nor alpha");
    }
  }

  void drop_planes(std::span<const uint8_t> row, uint8_t* out) const {
    const size_t sample_bytes = info_.layout.sample_bytes();
    for (size_t i = 0; i < row.size(); i += planes_ * sample_bytes)
      out = std::copy_n(&row[i], info_.layout.channels * sample_bytes, out);
  }

  Fields read_fields() {
    return {tokens_.number(), tokens_.number(), kind_ % 3 == 0 ? 3 : 1, is_bitmap() ? 1 : tokens_.number()};
  }

  Fields read_pam_fields() {
    Fields fields;
    for (std::string key = tokens_.word(); key != "ENDHDR"; key = tokens_.word()) {
      if (key == "WIDTH") {
        fields.width = tokens_.number();
      } else if (key == "HEIGHT") {
        fields.height = tokens_.number();
      } else if (key == "DEPTH") {
        fields.channels = tokens_.number();
      } else if (key == "MAXVAL") {
        fields.max_value = tokens_.number();
      } else if (key == "TUPLTYPE") {
        fields.tuple_type = tokens_.rest_of_line();
      } else {
        refuse_pnm(fmt::format("the header has an unknown field '{}'", key));
      }
      tokens_.rest_of_line();
    }
    tokens_.rest_of_line();
    return fields;
  }

  std::span<const uint8_t> take_rows(int count) {
    const std::span<const uint8_t> rows = file_.take(stored_row_bytes() * count);
    if (rows.size() < stored_row_bytes() * count) throw_cut_short();
    return rows;
  }

  /// In a bitmap, 1 is black.
  void unpack_bits(std::span<const uint8_t> rows) {
    for (uint8_t* out = band_.data(); !rows.empty(); rows = rows.subspan(stored_row_bytes())) {
      for (int x = 0; x < info_.width; ++x) *out++ = 1 - packed_sample(rows, x, 1);
    }
  }

  /// A bitmap's digits need no blanks between them.
  int parse_bit() {
    const int digit = tokens_.next_visible();
    if (digit != '0' && digit != '1')
      refuse_pnm(fmt::format("byte {} is neither 0 nor 1", file_.position() - 1));
    return '1' - digit;
  }

  void parse_samples() {
    for (size_t i = 0; i < band_.size();) {
      const int64_t value =
          is_bitmap() ? parse_bit() : std::min<int64_t>(tokens_.number(), info_.layout.max_value);
      if (info_.layout.sample_bytes() == 2) band_[i++] = value >> 8;
      band_[i++] = value & 0xFF;
    }
  }

  InputFile& file_;
  PnmTokens tokens_;
  int kind_ = 0;  ///< The digit after P
  int planes_ = 0;
  Bytes band_;
};

}  // namespace

bool looks_like_pnm(std::span<const uint8_t> start) {
  std::string_view text = text_of(start);
  if (text.starts_with(kByteOrderMark)) text.remove_prefix(kByteOrderMark.size());
  if (text.size() < 3 || text[0] != 'P' || text[1] < '1' || text[1] > '7') return false;
  if (!is_pnm_space(text[2]) && text[2] != '#') return false;
  const auto first = std::find_if_not(text.begin() + 2, text.end(), is_pnm_space);
  return first == text.end() || *first == '#' ||
         (text[1] == '7' ? *first >= 'A' && *first <= 'Z' : is_pnm_digit(*first));
}

std::unique_ptr<Raster> open_pnm(InputFile& file, uint64_t max_pixels) {
  return std::make_unique<PnmRaster>(file, max_pixels);
}

}  // namespace octile::app
