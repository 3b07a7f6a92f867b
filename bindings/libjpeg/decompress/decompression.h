// What the library keeps for a decompression object, and the steps that its functions share.
#pragma once

#include <optional>

#include "bindings/libjpeg/common/environment.h"
#include "bindings/libjpeg/decompress/marker_reader.h"
#include "bindings/libjpeg/decompress/output_pass.h"
#include "bindings/libjpeg/decompress/scan_feeder.h"

namespace octile::libjpeg {

/// One picture, from the start of decompression on. It lies in the image pool.
struct Decompression {
  Environment environment;
  std::optional<ScanDecoder> decoder;
  ScanFeeder feeder;
  std::optional<OutputPass> output;
  int passes_done = 0;   ///< For the progress monitor
  int first_column = 0;  ///< After jpeg_crop_scanline()

  /// The palette that the library made last. The program may put its own in the struct instead.
  JSAMPARRAY own_colormap = nullptr;
  Color own_levels{};

  jvirt_barray_ptr* coefficient_arrays = nullptr;
  int scans_in_arrays = 0;  ///< How many scans had been decoded when the arrays were last filled
};

/// Where the input stands.
enum class InputPhase {
  kHeaders,       ///< Before the first scan
  kFirstScanDue,  ///< Its header is read, and decompression has yet to start.
  kScanData,
  kScanRest,  ///< The blocks are decoded, and the marker after them is being sought.
  kScanRows,  ///< The program is being told of the scan's rows, one a call, as libjpeg tells it.
  kBetweenScans,
  kEnded,
};

/// Lasts as long as the object.
struct Reader {
  MarkerReader markers;
  InputPhase phase = InputPhase::kHeaders;
  bool has_multiple_scans = false;
  Decompression* picture = nullptr;  ///< Valid in the states after kHeaderRead
};

inline Reader& reader_of(j_decompress_ptr cinfo) { return *reinterpret_cast<Reader*>(cinfo->main); }
inline Decompression& picture_of(j_decompress_ptr cinfo) { return *reader_of(cinfo).picture; }

// In input.cc

/// Makes the picture's decoder and begins its first scan. One that `holds` keeps all coefficients.
void start_input(j_decompress_ptr cinfo, bool holds);

/// One step of jpeg_consume_input(), once the source has been started.
int consume_input(j_decompress_ptr cinfo);

/// Reads all scans. Returns false if the source suspended.
bool absorb_scans(j_decompress_ptr cinfo);

/// Gives the decoder more of what the present output pass waits for. Returns false if the source suspended.
bool supply_output(j_decompress_ptr cinfo);

/// Whether the input has come far enough for the present output pass to try for rows.
bool is_input_ahead(j_decompress_ptr cinfo);

/// Raises a warning for each kind of fault that the decoder has met since the last call.
void report_scan_faults(j_decompress_ptr cinfo);

// In scan_checks.cc

/// Checks the scan whose header has been read, and its tables, and notes what it brings.
void accept_scan(j_decompress_ptr cinfo);

// In output_format.cc

/// Guesses the colour space from the header, and sets every option to its default.
void set_default_options(j_decompress_ptr cinfo);

/// Fails if the pixels that the program asks for cannot be made.
void check_output_format(j_decompress_ptr cinfo);

// In output.cc

/// Makes the Decompression, from the struct as the program has left it.
void start_picture(j_decompress_ptr cinfo);

/// Tells the progress monitor that the first of so many passes reads the scans.
void announce_absorbing(j_decompress_ptr cinfo, int passes);

// In colormap.cc

/// Settles which kinds of colour quantisation may be used, and makes the colour cube if that is one.
void start_quantization(j_decompress_ptr cinfo);

/// Returns true if the palette must first be fitted to the picture; otherwise `colormap` is set.
bool choose_colormap(j_decompress_ptr cinfo);

void set_colormap(j_decompress_ptr cinfo, const Palette& palette);

/// Has the output pass use `colormap`.
void apply_colormap(j_decompress_ptr cinfo);

// In coefficients.cc

/// If the program has the present coefficients in its arrays, takes over any changes that it made to them.
void take_back_coefficients(j_decompress_ptr cinfo);

}  // namespace octile::libjpeg
