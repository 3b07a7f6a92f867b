#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <type_traits>
#include <utility>
#include <vector>

#include "octile/block_transform.h"
#include "octile/error.h"
#include "octile/execution.h"
#include "octile/header.h"
#include "octile/planes.h"

namespace octile {

/// Fills the start of `buffer` and returns the count, which is 0 only at the end. What it throws passes
/// through.
using ByteSource = std::function<size_t(std::span<uint8_t> buffer)>;

struct DecodeOptions {
  /// Null for the default, or for Stasiński's where the default lacks the length that `scale_eighths` needs.
  const BlockTransform* transform = nullptr;
  /// Unset: grey for a grey file and RGB for any other, with 16 bits if the file has 12.
  std::optional<PixelFormat> format;
  int scale_eighths = 8;  ///< 1 to 16; sizes round up.
  bool orient = true;     ///< Apply Exif's orientation, and reset it in the metadata.
  bool strict = false;    ///< Throw on missing or damaged data, rather than giving what is there.
  Execution execution;
  /// Only this part of the picture, counted after scaling and turning. Its pixels are exactly the whole
  /// picture's. A region that reaches outside is refused.
  std::optional<Region> crop = {};
  /// Estimate what quantisation lost. The picture comes nearer the original, in several times as long.
  bool restore = false;
};

struct DecodeReport {
  bool damaged = false;               ///< Part of the picture was missing or damaged.
  std::vector<std::string> warnings;  ///< What the damage was, and harmless oddities
  size_t trailing_bytes = 0;          ///< After the end marker
};

struct Decoded {
  Image image;
  Metadata metadata;  ///< As Decoder::metadata()
  DecodeReport report;
};

/// Throws Error.
Decoded decode(std::span<const uint8_t> jpeg, const DecodeOptions& options = {});

/// Decodes from the top down into the caller's memory. A file of one sequential Huffman scan streams; any
/// other, and a picture that must be turned, is held whole. After any exception the decoder can only be reset
/// or destroyed.
class Decoder {
  /// A container that dies at the end of the statement, unlike a variable or a view.
  template <class T>
  static constexpr bool kIsTemporary =
      !std::is_reference_v<T> && std::is_convertible_v<T, std::span<const uint8_t>> && !requires {
    T::extent;
  };

 public:
  /// Reads the header. `jpeg` must outlive the decoder.
  explicit Decoder(std::span<const uint8_t> jpeg, const DecodeOptions& options = {});
  explicit Decoder(ByteSource source, const DecodeOptions& options = {});

  /// Reads the header of a temporary buffer, which it keeps.
  template <class Container, std::enable_if_t<kIsTemporary<Container>, int> = 0>
  explicit Decoder(Container&& jpeg, const DecodeOptions& options = {}) : Decoder(options) {
    reset(std::forward<Container>(jpeg));
  }

  /// Waits for the file to be pushed.
  explicit Decoder(const DecodeOptions& options = {});

  Decoder(Decoder&&) noexcept;
  Decoder& operator=(Decoder&&) noexcept;
  ~Decoder();

  /// Starts on another file, with the same options, threads and memory. Without a file, it waits for one to
  /// be pushed.
  void reset();
  void reset(std::span<const uint8_t> jpeg);
  template <class Container, std::enable_if_t<kIsTemporary<Container>, int> = 0>
  void reset(Container&& jpeg) {
    reset_and_keep(to_bytes(std::forward<Container>(jpeg)));
  }

  /// Takes a copy of the next piece of the file, of any size. It never blocks.
  void push(std::span<const uint8_t> bytes);

  /// Says that the file has no more pieces. All rows can then be read, even if it was cut short.
  void end_input();

  /// False only while a pushed file's header has yet to arrive. The functions below need it.
  bool has_header() const;

  /// The file as it is stored.
  const Header& header() const;

  /// The picture as it is delivered: scaled, turned, cropped and converted.
  int width() const;
  int height() const;
  PixelFormat format() const;
  /// Fits the delivered pixels: the orientation is reset once applied, and a profile of another colour space
  /// is left out.
  const Metadata& metadata() const;

  /// Delivers another format than the options gave. Only before the first row is read.
  void set_format(PixelFormat format);

  /// Fills `rows`, which has width() and format(), with the next rows. Returns their number, which is less
  /// than rows.height only at the bottom, or if more bytes must be pushed first. Threads share the rows of
  /// one call, so give each a few dozen.
  int read_rows(MutableImageView rows);

  /// In place of read_rows(): fills planes of width() × height() with Y, or with Y, Cb and Cr. With the
  /// file's own sampling they are its samples exactly; any other is resampled. Returns false if more bytes
  /// must be pushed first, and is then called again with the same planes. The file must be 8-bit grey or
  /// YCbCr.
  bool read_planes(const MutablePlanarView& planes);

  /// Complete once the last row has been read and the input has ended.
  const DecodeReport& report() const;

 private:
  static Bytes to_bytes(Bytes&& jpeg) { return std::move(jpeg); }
  static Bytes to_bytes(std::span<const uint8_t> jpeg) { return {jpeg.begin(), jpeg.end()}; }

  void reset_and_keep(Bytes jpeg);

  class Impl;
  std::unique_ptr<Impl> impl_;
};

}  // namespace octile
