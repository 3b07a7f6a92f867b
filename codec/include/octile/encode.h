#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "octile/block_transform.h"
#include "octile/error.h"
#include "octile/execution.h"
#include "octile/header.h"
#include "octile/planes.h"

namespace octile {

/// Takes the file piece by piece, on the calling thread. What it throws passes through.
using ByteSink = std::function<void(std::span<const uint8_t> bytes)>;

/// Fills `rows` with the picture's rows from `first_row` on. Several threads may call it at once, in any
/// order, each row being asked for once. What it throws passes through.
using RowSource = std::function<void(int first_row, MutableImageView rows)>;

enum class Subsampling { k444, k422, k420, k440, kGray };

enum class Tune {
  kStandard,  ///< The tables of T.81 annex K, which follow the eye
  kPsnr,      ///< Tables fitted to the picture, for the least squared error
  kVisual,    ///< The smallest file for its look: error is spent where the picture hides it
};

struct EncodeOptions {
  int quality = 75;  ///< 1 to 100
  /// Unset: 4:2:0, or whichever suits the picture with another tuning than the standard. Grey input always
  /// stays grey.
  std::optional<Subsampling> subsampling;
  /// 0 standard Huffman tables, in one pass (if baseline); 1 optimal Huffman tables; 2 adds the trellis; 3
  /// adds every search.
  int effort = 1;
  Tune tune = Tune::kStandard;
  /// Unset: baseline, but at effort 3 whichever is smaller.
  std::optional<bool> progressive;
  /// At most one target, in place of `quality`. One that cannot be reached throws Error with the nearest
  /// value.
  std::optional<size_t> target_bytes;  ///< The whole file, metadata included, is no larger.
  std::optional<double> target_psnr;   ///< In decibels, over all channels
  int restart_rows = 0;                ///< MCU rows between restart markers; 0 for none
  /// In place of the standard tables, and scaled by `quality` as they are (50 leaves them as given): one for
  /// luma, then one for chroma or one each for Cb and Cr. Steps end up from 1 to 255. Only with
  /// Tune::kStandard.
  std::vector<QuantTable> quant_tables;
  const BlockTransform* transform = nullptr;  ///< Null for the default
  Metadata metadata;
  Execution execution;
  /// Arithmetic coding in place of Huffman's. The file is smaller, but browsers cannot read it.
  bool arithmetic = false;
  /// The file's scans, in place of the encoder's own choice; see parse_scans().
  std::vector<Scan> scans = {};
  /// Unset: YCbCr, but CMYK for CMYK input, which alone can be stored as CMYK or YCCK. Grey input stays grey.
  std::optional<ColorSpace> color_space = {};
  int precision = 8;  ///< Bits per sample: 8 or 12
  /// Any factors, in place of `subsampling`. Components beyond the list get 1 × 1.
  std::vector<SamplingFactors> sampling = {};
  /// Leaves out the tables that encode_tables() gives for the same options (T.81 B.4).
  bool abbreviated = false;
  /// A third kind of target, of at most 100; see ssimulacra2(). Tune::kVisual reaches it with the fewest
  /// bytes.
  std::optional<double> target_ssimulacra2 = {};
};

/// What the encoder chose.
struct EncodeReport {
  double quality = 0;                           ///< Fractional after a search for a target
  Subsampling subsampling = Subsampling::k420;  ///< The nearest, for other sampling factors
  bool progressive = false;
  std::vector<std::string> warnings;  ///< Metadata that JPEG cannot hold, sizes that other decoders refuse
};

/// Takes any pixel format. Efforts 2 and 3, tunings and targets need 8-bit pixels, and make 8-bit grey or
/// YCbCr files with a Subsampling. Throws Error, which for options that clash names both.
Bytes encode(ImageView image, const EncodeOptions& options = {}, EncodeReport* report = nullptr);

/// Encodes planes as they are, at effort 0 or 1. Unless `color_space` says otherwise, three are YCbCr and
/// four CMYK as files store it, where 0 is full ink. The file has the planes' sampling; planes that are not
/// subsampled can be given another.
Bytes encode_planes(const PlanarView& planes, const EncodeOptions& options = {},
                    EncodeReport* report = nullptr);

/// A stream of nothing but tables (T.81 B.5), for the `abbreviated` files that these options make: those for
/// quantisation, and at effort 0 the Huffman tables of a sequential file.
Bytes encode_tables(const EncodeOptions& options = {});

/// Reads a scan script as cjpeg does. A scan is a list of components, then optionally a colon and Ss, Se, Ah
/// and Al, then a semicolon: "0,1,2: 0-0, 0, 1;". Comments begin with #. Throws Error, with the line and the
/// cause, for a scan that no picture of so many components can have.
std::vector<Scan> parse_scans(std::string_view script, int components = 4);

/// Encodes rows from the top down. Baseline at effort 0 streams, and at effort 1 holds only the non-zero
/// coefficients; anything else, tunings and targets included, holds the picture. After any exception the
/// encoder can only be reset or destroyed.
class Encoder {
 public:
  Encoder(int width, int height, PixelFormat format, ByteSink sink, const EncodeOptions& options = {});
  Encoder(Encoder&&) noexcept;
  Encoder& operator=(Encoder&&) noexcept;
  ~Encoder();

  /// Takes any number of rows, which need not outlive the call. Threads share the rows of one call, so give
  /// each a few dozen.
  void write_rows(ImageView rows);

  /// In place of write_rows(): each thread fetches the rows that it encodes, so that reading or rendering
  /// them is shared too. An encoder that searches fetches them all in one call.
  void pull_rows(const RowSource& source);

  /// Writes the rest of the file, once every row has been given.
  EncodeReport finish();

  /// Begins another picture, and drops any that is unfinished. The threads serve again.
  void reset(int width, int height, PixelFormat format, ByteSink sink, const EncodeOptions& options = {});

 private:
  class Impl;
  std::unique_ptr<Impl> impl_;
};

}  // namespace octile
