// The caller's options, checked and resolved once. The encoders read the plan, and never the options.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "codec/scans/script.h"
#include "octile/encode.h"

namespace octile::codec {

/// What a level of effort turns on.
struct Effort {
  HuffmanChoice huffman = HuffmanChoice::kOptimal;
  bool trellis = false;
  bool exhaustive = false;  ///< Searches for the scans, sharpens chroma, and corrects what it has made
};

/// What is left for a search to choose, and what it aims at.
struct SearchPlan {
  Effort effort;
  Tune tune = Tune::kStandard;
  int quality = 75;
  std::optional<Subsampling> subsampling;  ///< Unset: the tuning may choose.
  std::optional<bool> progressive;         ///< Unset: whichever is smaller
  bool fixed_script = false;               ///< The plan's scans are the caller's own.
  std::optional<size_t> target_bytes;
  size_t trailer_bytes = 0;  ///< They follow the file that is searched for, and count towards its size.
  std::optional<double> target_psnr;
  std::optional<double> target_ssimulacra2;
  std::vector<QuantTable> base_tables;  ///< What a quality scales

  bool is_needed() const {
    return effort.trellis || tune != Tune::kStandard || target_bytes || target_psnr || target_ssimulacra2;
  }
};

struct EncodePlan {
  Header header;  ///< Without metadata, which is in the layout's segments
  Script script;
  FileLayout layout;
  const BlockTransform* transform = nullptr;
  SearchPlan search;
  std::vector<std::string> warnings;
};

/// Both throw Error for what cannot be encoded, and leave the layout's segments to the caller.
EncodePlan plan_for_pixels(int width, int height, PixelFormat format, const EncodeOptions& options);
EncodePlan plan_for_planes(const PlanarView& planes, const EncodeOptions& options);

/// A grey or YCbCr header, without quantisation tables.
Header make_header(int width, int height, Subsampling subsampling);

/// Gives each component the table that is meant for it, scaled to a quality.
void set_scaled_tables(std::span<const QuantTable> base_tables, double quality, Header& header);

/// The one that is nearest to the header's sampling factors.
Subsampling subsampling_of(const Header& header);

}  // namespace octile::codec
