/* Octile's C99 interface. Link with liboctile; pkg-config knows it as octile-c.
 *
 * A context holds options, and what the last call gave. It serves one thread at a time, and any number of
 * contexts may be used at once. A call that fails returns a status other than OCTILE_OK, leaves its cause for
 * octile_message(), and leaves the context usable. No exception escapes.
 *
 * The ABI is stable: later 1.x versions only add functions, constants, options and report fields.
 */
#ifndef OCTILE_OCTILE_H
#define OCTILE_OCTILE_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* NOLINTBEGIN(modernize-use-using): C has only typedef. */

typedef int OctileStatus;
enum {
  OCTILE_OK = 0,
  OCTILE_INVALID = 1,      /* The data, an option or an argument breaks the rules; a pointer is null. */
  OCTILE_UNSUPPORTED = 2,  /* Legal, but not something that Octile does. */
  OCTILE_TRUNCATED = 3,    /* The data ends too early. */
  OCTILE_OVER_LIMIT = 4,   /* Beyond a limit of JPEG's, of Octile's or of the option max-pixels. */
  OCTILE_NO_MEMORY = 5,    /* An allocation failed. */
  OCTILE_SHORT_BUFFER = 6, /* An OctileImage's size is too small for its rows. */
  OCTILE_STOPPED = 7,      /* An OctileWriter returned a value other than 0. */
  OCTILE_INTERNAL = 8      /* Any other failure, which is a fault in Octile. */
};

/* Channels in memory order. */
typedef int OctileFormat;
enum {
  OCTILE_AUTO = 0, /* For decoding: grey or RGB as the file is, with 16 bits if it has 12 */
  OCTILE_GRAY = 1,
  OCTILE_RGB = 2,
  OCTILE_BGR = 3,
  OCTILE_RGBA = 4, /* Encoding blends onto the option background; decoding writes 255. */
  OCTILE_BGRA = 5,
  OCTILE_RGBX = 6, /* Encoding ignores the fourth byte; decoding writes 255. */
  OCTILE_BGRX = 7,
  OCTILE_CMYK = 8,   /* 255 is full ink. */
  OCTILE_GRAY16 = 9, /* 0 to 65535, in the machine's byte order */
  OCTILE_RGB16 = 10
};

/* Rows of pixels within the `size` bytes at `pixels`, at any alignment. */
typedef struct OctileImage {
  void* pixels; /* Only decoding writes to them. */
  size_t size;
  ptrdiff_t stride; /* Bytes between rows. 0: no padding. Negative: the bottom row is first in memory. */
  int width;
  int height;
  OctileFormat format;
} OctileImage;

/* Bytes that the context owns. */
typedef struct OctileBytes {
  const uint8_t* data;
  size_t size;
} OctileBytes;

typedef struct OctileContext OctileContext;

/* Such as "1.1.0". */
const char* octile_version(void);

/* Null if there is no memory. Every call takes a null context, and returns OCTILE_INVALID or null for it. */
OctileContext* octile_new(void);
void octile_free(OctileContext* context);

/* Why the last call that returns a status failed, or "". Never null. */
const char* octile_message(const OctileContext* context);

/* ---- Options ---- */

/* Sets one of the program's options, without its dashes: ("quality", "85"), ("progressive", "true"). It
 * stays for all later calls, and those that have no use for it ignore it. */
OctileStatus octile_set(OctileContext* context, const char* name, const char* value);
OctileStatus octile_set_number(OctileContext* context, const char* name, double value);

/* Gives every option its default again, and forgets the metadata that was added. */
OctileStatus octile_reset(OctileContext* context);

/* Reports "options": each one's name, operations, type, range or choices, and help. */
OctileStatus octile_describe_options(OctileContext* context);

/* ---- Reports ----
 *
 * Each operation leaves a report, whose fields are named as in the program's --json output. Its strings last
 * until the next operation. */

/* The whole report as a JSON object. */
const char* octile_report_json(const OctileContext* context);

/* A field such as "width", "psnr" or "damaged" (0 or 1). NaN if there is no such number. */
double octile_report_number(const OctileContext* context, const char* name);

/* Item `index` of a list such as "warnings", or with index 0 a text such as "process". Null past the end. */
const char* octile_report_text(const OctileContext* context, const char* name, size_t index);

/* ---- Metadata ----
 *
 * A file has at most one item of the kinds "icc", "exif" (from the TIFF header on), "xmp", "iptc" and
 * "density" (text such as "300 300 inch"; the other units are "cm" and "none"). It has any number of
 * "comment", "extended-xmp" and "app0" to "app15", and in its trailer of "gain-map", "picture", "preview",
 * "clip" and "trailer". */

/* Copies an item for the files that this context encodes. */
OctileStatus octile_add_metadata(OctileContext* context, const char* kind, const void* data, size_t size);

/* Gives item `index` of the file that was last decoded or inspected, and returns its kind, or null past the
 * end. After decoding, the items fit the pixels: the orientation is reset once it has been applied. Only
 * inspecting reads the trailer. */
const char* octile_get_metadata(const OctileContext* context, size_t index, OctileBytes* item);

/* ---- Whole pictures ----
 *
 * A `result` stays valid until the context gives another file, and decoded pixels until it decodes another
 * picture, so either may be the input of the next call. */

OctileStatus octile_encode(OctileContext* context, const OctileImage* image, OctileBytes* result);

/* Fills in all of `image`. A damaged file gives what is there and reports "damaged", unless the option strict
 * is set. To decode into memory of your own, use octile_start_decoding(). */
OctileStatus octile_decode(OctileContext* context, const void* jpeg, size_t size, OctileFormat format,
                           OctileImage* image);

/* Makes a file smaller without changing a pixel. */
OctileStatus octile_optimize(OctileContext* context, const void* jpeg, size_t size, OctileBytes* result);

/* Turns, cuts or greys a file without loss, as the options say. */
OctileStatus octile_edit(OctileContext* context, const void* jpeg, size_t size, OctileBytes* result);

/* Reports the file's structure as `octile info --json` does, with its "orientation", and whether its metadata
 * holds a "place": "yes", "no" or "unknown". Decodes no pixels. */
OctileStatus octile_inspect(OctileContext* context, const void* jpeg, size_t size);

/* Reports what `octile compare --json` does. */
OctileStatus octile_compare(OctileContext* context, const OctileImage* original, const OctileImage* other);

/* The PSNR alone, which is much quicker. It is infinite for equal pictures. */
OctileStatus octile_psnr(OctileContext* context, const OctileImage* original, const OctileImage* other,
                         double* decibels);

/* ---- Rows, from the top down ----
 *
 * After a failure within the codec, the picture must be started again. */

/* Reads the header, and describes the picture in `image`, whose pixels are left null. `jpeg` must stay valid
 * until the last row has been read. */
OctileStatus octile_start_decoding(OctileContext* context, const void* jpeg, size_t size, OctileFormat format,
                                   OctileImage* image);

/* Fills `rows` with the next rows. Their number, less than rows->height only at the bottom, goes to `count`.
 * The report is complete once the last row has been read. */
OctileStatus octile_read_rows(OctileContext* context, const OctileImage* rows, int* count);

/* Takes the file piece by piece, on the calling thread, and returns 0 to go on. It must not use the context.
 */
typedef int (*OctileWriter)(void* user, const uint8_t* data, size_t size);

OctileStatus octile_start_encoding(OctileContext* context, int width, int height, OctileFormat format,
                                   OctileWriter writer, void* user);
OctileStatus octile_write_rows(OctileContext* context, const OctileImage* rows);
OctileStatus octile_finish_encoding(OctileContext* context);

/* ---- Coefficients ---- */

/* A component's quantised coefficients, which the context owns and you may change. */
typedef struct OctileComponent {
  int16_t* blocks;       /* Blocks row by row, padded to whole MCUs; each has 8 rows of 8 frequencies. */
  uint16_t* quant_table; /* The 64 steps, in the same order */
  int blocks_across;
  int blocks_down;
  int horizontal_sampling;
  int vertical_sampling;
} OctileComponent;

/* Undoes the entropy coding. The context keeps the coefficients until it reads others. */
OctileStatus octile_read_coefficients(OctileContext* context, const void* jpeg, size_t size, int* components);
OctileStatus octile_get_component(OctileContext* context, int index, OctileComponent* component);

/* Codes them again, with their file's metadata: as a baseline file, unless the option progressive is set. */
OctileStatus octile_write_coefficients(OctileContext* context, OctileBytes* result);

/* ---- Transforms of any length ---- */

/* An orthonormal transform of type II, in double precision. Many threads may use one at once, each with its
 * own context. */
typedef struct OctileDct OctileDct;

typedef int OctileDctKind;
enum {
  OCTILE_DCT_LINE = 0,  /* The DCT of `length` values */
  OCTILE_DCT_BLOCK = 1, /* The DCT of length x length values, row by row */
  OCTILE_DST_LINE = 2   /* The DST of `length` values, which only "stasinski" has */
};

OctileStatus octile_dct_new(OctileContext* context, OctileDctKind kind, int length, const char* algorithm,
                            OctileDct** dct);
void octile_dct_free(OctileDct* dct);

/* Transforms `count` values, which make a whole number of lines or blocks. `output` may equal `input`. */
OctileStatus octile_dct_forward(OctileContext* context, const OctileDct* dct, const double* input,
                                double* output, size_t count);
OctileStatus octile_dct_inverse(OctileContext* context, const OctileDct* dct, const double* input,
                                double* output, size_t count);

/* NOLINTEND(modernize-use-using) */

#ifdef __cplusplus
}
#endif

#endif
