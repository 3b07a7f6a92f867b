#include <zlib.h>

#include <algorithm>
#include <numeric>
#include <utility>

#include "apps/base/bytes.h"
#include "apps/base/text.h"
#include "apps/imageio/byte_cursor.h"
#include "apps/imageio/density.h"
#include "apps/imageio/png/chunks.h"
#include "apps/imageio/png/text.h"

namespace octile::app {
namespace {

[[noreturn]] void throw_damaged_chunk() { throw Error(ErrorKind::kInvalid, "it is damaged"); }

std::string_view take_terminated(ByteCursor& in) {
  const size_t length = text_of(in.rest()).find('\0');
  if (length == std::string_view::npos) throw_damaged_chunk();
  return text_of(in.take(length + 1).first(length));
}

double take_fraction(ByteCursor& in) { return in.big_endian(4) / 100000.0; }

std::string latin1_to_utf8(std::string_view text) {
  std::string converted;
  for (const uint8_t c : bytes_of(text)) {
    if (c >= 0x80) converted += static_cast<char>(0xC0 | c >> 6);
    converted += static_cast<char>(c >= 0x80 ? 0x80 | (c & 0x3F) : c);
  }
  return converted;
}

/// ImageMagick's notes on a file that it converted, and the name of the program that coded the PNG. They say
/// nothing of the picture that another chunk does not.
bool is_about_the_png_file(std::string_view keyword, const Metadata& metadata) {
  return keyword == "software" || keyword.starts_with("date:") || keyword.starts_with("png:") ||
         keyword.starts_with("jpeg:") || keyword.starts_with("icc:") ||
         (keyword.starts_with("exif:") && !metadata.exif.empty());
}

class ChunkReader {
 public:
  explicit ChunkReader(Metadata& metadata) : metadata_(metadata) {}

  void read(std::string_view type, ByteCursor in) {
    if (type == "eXIf") {
      add_exif(text_of(in.rest()));
    } else if (type == "pHYs") {
      read_density(in);
    } else if (type == "sRGB") {
      is_srgb_ = true;
    } else if (type == "cICP") {
      read_code_points(in);
    } else if (type == "gAMA") {
      if (const double exponent = take_fraction(in); exponent > 0) colorimetry_.gamma = 1 / exponent;
    } else if (type == "cHRM") {
      ByteCursor numbers(in.take(32));
      for (double& coordinate : colorimetry_.chromaticities) coordinate = take_fraction(numbers);
    } else if (type == "iCCP") {
      take_terminated(in);
      in.skip(1);
      set_profile(inflated(in.rest()));
    } else {
      read_text(type, in);
    }
  }

  /// cICP overrides the profile, which overrides an sRGB chunk, which overrides gAMA and cHRM. But beside
  /// HDR's code points a profile says how the maker wants the picture shown without HDR, so it stays.
  Colorimetry settle_colorimetry(std::vector<std::string>& warnings) {
    if (!coded_) return is_srgb_ ? Colorimetry() : colorimetry_;
    if (coded_->is_hdr()) {
      warnings.push_back(std::string("the picture is HDR (") +
                         (coded_->transfer == Transfer::kPq ? "PQ" : "HLG") +
                         "), which JPEG is not; its highlights lose their brightness");
    } else {
      metadata_.icc_profile.clear();
    }
    return *coded_;
  }

  /// Puts the title and the like in their places. Returns the keywords of the text that has none.
  std::vector<std::string> settle_text() {
    add_credits(credits_, metadata_);
    std::erase_if(unread_keywords_, [this](const std::string& keyword) {
      return is_about_the_png_file(lower_case(keyword), metadata_);
    });
    return std::move(unread_keywords_);
  }

 private:
  static constexpr size_t kLongestKeyword = 79;

  void read_code_points(ByteCursor in) {
    const std::span<const uint8_t> codes = in.take(4);
    if (codes[2] != 0 || codes[3] > 1) throw_damaged_chunk();  // PNG has no matrix: it holds RGB.
    coded_ = colorimetry_from_cicp(codes[0], codes[1], codes[3] == 1);
    constexpr int kUnspecified = 2;
    if (!coded_ && codes[0] != kUnspecified && codes[1] != kUnspecified)
      throw Error(ErrorKind::kUnsupported, "it names an unknown colour space");
  }

  void set_profile(std::string_view data) { metadata_.icc_profile.assign(data.begin(), data.end()); }

  /// The first is the picture's, and any other becomes a second Exif segment.
  void add_exif(std::string_view data) {
    constexpr std::string_view kJpegSignature = {"Exif\0\0", 6};
    if (data.starts_with(kJpegSignature)) data.remove_prefix(kJpegSignature.size());
    if (!data.starts_with("II") && !data.starts_with("MM")) throw_damaged_chunk();
    if (metadata_.exif.empty()) metadata_.exif.assign(data.begin(), data.end());
    if (text_of(metadata_.exif) == data) return;
    const std::string payload = std::string(kJpegSignature).append(data);
    metadata_.other_segments.push_back({1, Bytes(payload.begin(), payload.end())});
  }

  void read_density(ByteCursor in) {
    const uint32_t x = in.big_endian(4);
    const uint32_t y = in.big_endian(4);
    const uint32_t common = std::max(x, y) > 65535 ? std::gcd(x, y) : 1;
    if (in.byte() == 1) {
      metadata_.density = density_from_per_metre(x, y);
    } else if (x > 0 && y > 0 && std::max(x, y) / common <= 65535) {
      metadata_.density = {Density::Unit::kAspectRatio, static_cast<uint16_t>(x / common),
                           static_cast<uint16_t>(y / common)};
    }
  }

  void read_text(std::string_view type, ByteCursor in) {
    const std::string_view written_keyword = take_terminated(in);
    const std::string keyword = lower_case(written_keyword);
    const bool compressed = type == "iTXt" ? in.byte() != 0 : type == "zTXt";
    if (type != "tEXt") in.skip(1);  // The method of compression
    if (type == "iTXt") {
      take_terminated(in);  // The language
      take_terminated(in);  // The keyword in that language
    }
    const auto text = [&] { return compressed ? inflated(in.rest()) : std::string(text_of(in.rest())); };
    const auto utf8_text = [&] {
      // The standard says Latin-1 for all but iTXt, but many programs write UTF-8 anywhere.
      std::string stored = text();
      return is_utf8(stored) ? stored : latin1_to_utf8(stored);
    };
    constexpr std::string_view kRawProfile = "raw profile type ";
    if (keyword == "comment") {
      metadata_.comments.push_back(utf8_text());
    } else if (is_credit_keyword(keyword)) {
      std::string& credit = credits_[keyword];
      credit.append(credit.empty() ? "" : "\n").append(utf8_text());
    } else if (keyword == "xml:com.adobe.xmp") {
      metadata_.xmp = text();
    } else if (!keyword.starts_with(kRawProfile) ||
               !read_raw_profile(keyword.substr(kRawProfile.size()), text())) {
      unread_keywords_.emplace_back(written_keyword.substr(0, kLongestKeyword));
    }
  }

  /// Returns false for a kind that is not known.
  bool read_raw_profile(std::string_view kind, std::string_view text) {
    if (kind == "xmp") {
      if (metadata_.xmp.empty()) metadata_.xmp = from_raw_profile(text);
    } else if (kind == "exif" || kind == "app1") {
      add_exif(from_raw_profile(text));
    } else if (kind == "icc" || kind == "icm") {
      if (metadata_.icc_profile.empty()) set_profile(from_raw_profile(text));
    } else if (kind == "8bim" || kind == "iptc") {
      // ImageMagick writes both, and Photoshop's resources include the datasets.
      const std::string data = from_raw_profile(text);
      if (kind == "8bim" || metadata_.iptc.empty()) metadata_.iptc.assign(data.begin(), data.end());
    } else {
      return false;
    }
    return true;
  }

  std::string inflated(std::span<const uint8_t> compressed) {
    constexpr size_t kStep = 16 << 10;
    z_stream stream = {};
    if (inflateInit(&stream) != Z_OK) throw std::bad_alloc();
    const std::unique_ptr<z_stream, decltype(&inflateEnd)> end_stream(&stream, inflateEnd);
    stream.next_in = compressed.data();
    stream.avail_in = compressed.size();
    std::string data;
    int status = Z_OK;
    for (; status == Z_OK; budget_ -= kStep - stream.avail_out) {
      if (budget_ < kStep) throw Error(ErrorKind::kOverLimit, "it is too large");
      data.resize(stream.total_out + kStep);
      stream.next_out = reinterpret_cast<uint8_t*>(data.data()) + stream.total_out;
      stream.avail_out = kStep;
      status = inflate(&stream, Z_NO_FLUSH);
    }
    if (status != Z_STREAM_END) throw_damaged_chunk();
    data.resize(stream.total_out);
    return data;
  }

  Metadata& metadata_;
  PngCredits credits_;
  std::vector<std::string> unread_keywords_;
  Colorimetry colorimetry_;
  std::optional<Colorimetry> coded_;  ///< By cICP
  bool is_srgb_ = false;
  /// For all compressed chunks together; JPEG cannot hold a profile of over 16 MB.
  size_t budget_ = 32 << 20;
};

}  // namespace

bool is_metadata_chunk(std::string_view type) {
  return type == "iCCP" || type == "eXIf" || type == "pHYs" || type == "tEXt" || type == "zTXt" ||
         type == "iTXt" || type == "sRGB" || type == "gAMA" || type == "cHRM" || type == "cICP";
}

PngMetadata read_png_metadata(InputFile& input) {
  // A pipe cannot be wound back, so its metadata must come within a stretch that is cheap to hold.
  constexpr size_t kPipeLookahead = 16 << 20;
  const std::span<const uint8_t> file = input.peek(input.in_memory() ? SIZE_MAX : kPipeLookahead);
  constexpr size_t kFrameBytes = 12;  // Length, type and checksum
  constexpr int kMostChunks = 4096;
  int chunks = 0;
  bool is_signed = false;
  PngMetadata found;
  ChunkReader reader(found.metadata);
  ByteCursor in(file.subspan(std::min(kPngSignature.size(), file.size())));
  for (std::string_view type; type != "IEND" && in.rest().size() >= kFrameBytes;) {
    input.release_before(in.rest().data());
    const uint32_t length = in.big_endian(4);
    if (length > in.rest().size() - 8) break;
    const std::span<const uint8_t> chunk = in.take(uint64_t{4} + length);
    const uint32_t checksum = in.big_endian(4);
    found.bytes_scanned = file.size() - in.rest().size();
    type = text_of(chunk.first(4));
    if (type == "acTL") found.is_animated = true;
    if (type == "caBX" && !std::exchange(is_signed, true))
      found.warnings.emplace_back("the C2PA manifest is dropped, since it is signed for the PNG file alone");
    if (!is_metadata_chunk(type)) continue;
    if (++chunks > kMostChunks) {
      found.warnings.push_back("metadata in more than " + std::to_string(kMostChunks) +
                               " chunks is over the limit; the rest was dropped");
      break;
    }
    try {
      if (crc32_z(0, chunk.data(), chunk.size()) != checksum) throw_damaged_chunk();
      reader.read(type, ByteCursor(chunk.subspan(4)));
    } catch (const Error& error) {
      const std::string warning = "metadata in chunk " + std::string(type) + " was dropped: " +
                                  (error.kind() == ErrorKind::kTruncated ? "it is too short" : error.what());
      if (std::count(found.warnings.begin(), found.warnings.end(), warning) == 0)
        found.warnings.push_back(warning);
    }
  }
  found.unread_text = reader.settle_text();
  found.colorimetry = reader.settle_colorimetry(found.warnings);
  return found;
}

}  // namespace octile::app
