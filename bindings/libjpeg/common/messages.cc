// The text of each message. The codes and the order of their values are libjpeg's, because programs raise
// some of them themselves.

#include <array>

#include "bindings/libjpeg/common/errors.h"

namespace octile::libjpeg {
namespace {

struct Message {
  int code;
  const char* format;
};

constexpr Message kMessages[] = {
    {JMSG_NOMESSAGE, "There is no message with the code %d"},
    {JMSG_COPYRIGHT, "The libjpeg interface of the Octile JPEG codec"},
    {JMSG_VERSION, "Octile " OCTILE_VERSION},

    // Faults of the file
    {JERR_BAD_COMPONENT_ID,
     "A scan names component %d, which the frame lacks or the scan has already passed"},
    {JERR_BAD_DCT_COEF, "A DCT coefficient is too large for 8-bit JPEG"},
    {JERR_BAD_HUFF_TABLE, "A Huffman table is invalid"},
    {JERR_BAD_LENGTH, "A segment's length does not fit its contents"},
    {JERR_BAD_MCU_SIZE, "The sampling factors add up to more than 10 blocks in an MCU"},
    {JERR_BAD_PRECISION, "Samples of %d bits are not supported, only those of 8"},
    {JERR_BAD_PROGRESSION, "A progressive scan cannot have coefficients %d to %d with Ah %d and Al %d"},
    {JERR_BAD_SAMPLING, "A sampling factor is not from 1 to 4"},
    {JERR_COMPONENT_COUNT, "There are %d components, where 1 to %d are possible"},
    {JERR_DAC_INDEX, "Arithmetic conditioning table %d cannot exist"},
    {JERR_DAC_VALUE, "The arithmetic conditioning 0x%x has its bounds in the wrong order"},
    {JERR_DHT_INDEX, "Huffman table %d cannot exist"},
    {JERR_DQT_INDEX, "Quantisation table %d cannot exist"},
    {JERR_EMPTY_IMAGE, "The picture has no width, no height or no components"},
    {JERR_EOI_EXPECTED, "A further scan follows the one that held the whole picture"},
    {JERR_FRACT_SAMPLE_NOTIMPL, "A sampling factor does not divide the largest one"},
    {JERR_IMAGE_TOO_BIG, "A side of the picture is longer than %u pixels"},
    {JERR_INPUT_EMPTY, "The JPEG file is empty"},
    {JERR_INPUT_EOF, "The input ends too early"},
    {JERR_MISMATCHED_QUANT_TABLE,
     "Quantisation table %d changes between scans, so the file cannot be copied"},
    {JERR_NO_ARITH_TABLE, "Arithmetic conditioning table %d is used but missing"},
    {JERR_NO_HUFF_TABLE, "Huffman table %d is used but missing"},
    {JERR_NO_IMAGE, "The JPEG data ends before any picture"},
    {JERR_NO_QUANT_TABLE, "Quantisation table %d is used but missing"},
    {JERR_NO_SOI, "This is not JPEG data: its first bytes are %02X %02X"},
    {JERR_SOF_DUPLICATE, "The file has a second frame header"},
    {JERR_SOF_NO_SOS, "The file has a frame header but no scan"},
    {JERR_SOF_UNSUPPORTED, "Lossless and hierarchical JPEG are not supported (marker FF%02X)"},
    {JERR_SOI_DUPLICATE, "The file has a second start marker"},
    {JERR_SOS_NO_SOF, "A scan comes before the frame header"},
    {JERR_UNKNOWN_MARKER, "The marker FF%02X is unknown"},

    // Faults of the call
    {JERR_BAD_BUFFER_MODE, "The buffer cannot be used in this mode"},
    {JERR_BAD_CROP_SPEC, "The region to crop is invalid"},
    {JERR_BAD_DROP_SAMPLING, "Component %d is sampled %d:%d in one picture and %d:%d in the other (%c)"},
    {JERR_BAD_IN_COLORSPACE, "in_color_space is invalid, or does not fit input_components"},
    {JERR_BAD_J_COLORSPACE, "jpeg_color_space is invalid, or does not fit num_components"},
    {JERR_BAD_LIB_VERSION, "This library has version %d of the interface, and the program was built for %d"},
    {JERR_BAD_POOL_ID, "Memory pool %d cannot be used here"},
    {JERR_BAD_PROG_SCRIPT, "Scan %d of the script has coefficients or bits that cannot come at that point"},
    {JERR_BAD_SCAN_SCRIPT, "Scan %d of the script has wrong or repeated components"},
    {JERR_BAD_STATE, "This libjpeg function cannot be called now (state %d)"},
    {JERR_BAD_STRUCT_SIZE, "The JPEG object has %u bytes in this library, and %u in the program"},
    {JERR_BAD_VIRTUAL_ACCESS, "Those rows of the virtual array cannot be accessed"},
    {JERR_BUFFER_SIZE, "The program's buffer is too small"},
    {JERR_CANT_SUSPEND, "The source or destination suspended in a call that cannot be resumed"},
    {JERR_CCIR601_NOTIMPL, "Co-sited chroma (CCIR 601) is not supported"},
    {JERR_CONVERSION_NOTIMPL, "There is no conversion between these colour spaces"},
    {JERR_HUFF_MISSING_CODE, "The picture needs a symbol that the given Huffman table lacks"},
    {JERR_MISSING_DATA, "The scan script leaves out a component"},
    {JERR_MODE_CHANGE, "That kind of colour quantisation was not enabled before decompression started"},
    {JERR_NOTIMPL, "These options cannot be used together"},
    {JERR_NOT_COMPILED, "Octile's libjpeg does not have this feature"},
    {JERR_QUANT_COMPONENTS, "A palette can have at most %d channels"},
    {JERR_QUANT_FEW_COLORS, "The palette needs at least %d colours"},
    {JERR_QUANT_MANY_COLORS, "A palette can have at most %d colours"},
    {JERR_TOO_LITTLE_DATA, "The program finished before the picture's last row"},
    {JERR_WIDTH_OVERFLOW, "The rows are too wide, or the columns lie outside the picture"},

    // Limits and the system
    {JERR_FILE_READ, "The input cannot be read"},
    {JERR_FILE_WRITE, "The output cannot be written; the disk may be full"},
    {JERR_NO_BACKING_STORE, "The picture needs more memory than max_memory_to_use or JPEGMEM allows"},
    {JERR_OUT_OF_MEMORY, "There is not enough memory (%d)"},
    {JERR_TFILE_CREATE, "%s: the temporary file cannot be made"},
    {kTooManyPixels, "The picture has %dx%d pixels, over Octile's limit; OCTILE_MAX_PIXELS raises it"},
    {kTooManyScans, "The file has more than %d scans, which is Octile's limit"},
    {kBadVariable, "%s"},
    {kCodecError, "Octile: %s"},

    // Warnings
    {JWRN_ADOBE_XFORM, "Adobe's segment names an unknown colour transform, %d"},
    {JWRN_ARITH_BAD_CODE, "The JPEG data is damaged: it holds an invalid arithmetic code"},
    {JWRN_BOGUS_ICC, "The JPEG data is damaged: the parts of its ICC profile do not fit together"},
    {JWRN_BOGUS_PROGRESSION, "The scans of component %d bring the bits of coefficient %d out of order"},
    {JWRN_EXTRANEOUS_DATA, "The JPEG data is damaged: %u stray bytes precede the marker FF%02X"},
    {JWRN_HIT_MARKER, "The JPEG data is damaged: a scan stops short of its last block"},
    {JWRN_HUFF_BAD_CODE, "The JPEG data is damaged: it holds an invalid Huffman code"},
    {JWRN_JFIF_MAJOR, "JFIF version %d.%02d is unknown"},
    {JWRN_JPEG_EOF, "The JPEG file is cut short"},
    {JWRN_MUST_RESYNC, "The JPEG data is damaged: the marker FF%02X stands where restart %d is due"},
    {JWRN_NOT_SEQUENTIAL, "A sequential scan has the header of a progressive one"},
    {JWRN_TOO_MUCH_DATA, "The program went on after the picture's last row"},

    // Traces
    {JTRC_16BIT_TABLES, "Note: a quantisation step is over 255, so the file is not baseline JPEG"},
    {JTRC_ADOBE, "APP14 of Adobe: version %d, flags %04X and %04X, colour transform %d"},
    {JTRC_APP0, "APP0 of another kind than JFIF: %u bytes"},
    {JTRC_APP14, "APP14 of another kind than Adobe's: %u bytes"},
    {JTRC_DAC, "DAC: conditioning table %02X is %02X"},
    {JTRC_DHT, "DHT: Huffman table %02X"},
    {JTRC_DQT, "DQT: quantisation table %d, Pq %d"},
    {JTRC_DRI, "DRI: a restart every %u MCUs"},
    {JTRC_EOI, "EOI: the picture ends"},
    {JTRC_HUFFBITS, "  codes by length: %d %d %d %d %d %d %d %d"},
    {JTRC_JFIF, "APP0 of JFIF %d.%02d: density %d by %d, unit %d"},
    {JTRC_MISC_MARKER, "Segment FF%02X: %u bytes"},
    {JTRC_PARMLESS_MARKER, "Marker FF%02X, which means nothing here"},
    {JTRC_QUANTVALS, "  steps: %5u %5u %5u %5u %5u %5u %5u %5u"},
    {JTRC_QUANT_NCOLORS, "The palette has %d colours"},
    {JTRC_SOF, "SOF (FF%02X): %u by %u pixels, %d components"},
    {JTRC_SOF_COMPONENT, "  id %d: sampling %d by %d, quantisation table %d"},
    {JTRC_SOI, "SOI: a picture starts"},
    {JTRC_SOS, "SOS: a scan of %d components"},
    {JTRC_SOS_COMPONENT, "  id %d: DC table %d, AC table %d"},
    {JTRC_SOS_PARAMS, "  coefficients %d to %d, Ah %d, Al %d"},
    {JTRC_UNKNOWN_IDS, "The ids %d, %d and %d name no colour space, so YCbCr is taken"},
};

// Some programs index the table themselves, so it has no gaps.
constexpr auto kFormatsByCode = [] {
  std::array<const char*, kMessageCount> formats{};
  formats.fill("The program raised a libjpeg message that Octile has no text for");
  for (const Message& message : kMessages) formats[message.code] = message.format;
  return formats;
}();

}  // namespace

std::span<const char* const> message_table() { return kFormatsByCode; }

}  // namespace octile::libjpeg
