/* Usage: thumbnail <in.jpg >out.jpg
 * Halves a JPEG's size through the C interface, and keeps its metadata. */
#include <octile/octile.h>
#include <stdio.h>
#include <stdlib.h>

/* Null if there is no memory. */
static uint8_t* read_input(size_t* size) {
  uint8_t* data = NULL;
  *size = 0;
  for (size_t capacity = 1 << 16;; capacity *= 2) {
    uint8_t* const grown = realloc(data, capacity);
    if (grown == NULL) {
      free(data);
      return NULL;
    }
    data = grown;
    *size += fread(data + *size, 1, capacity - *size, stdin);
    if (*size < capacity) return data;
  }
}

static OctileStatus copy_metadata(OctileContext* context) {
  OctileStatus status = OCTILE_OK;
  OctileBytes item;
  const char* kind;
  for (size_t i = 0; !status && (kind = octile_get_metadata(context, i, &item)) != NULL; ++i) {
    status = octile_add_metadata(context, kind, item.data, item.size);
  }
  return status;
}

int main(void) {
  size_t size;
  uint8_t* const input = read_input(&size);
  if (input == NULL) return 1;

  OctileContext* context = octile_new();
  OctileImage image;
  OctileBytes jpeg;
  OctileStatus status = octile_set(context, "scale", "1/2");
  if (!status) status = octile_set(context, "quality", "85");
  if (!status) status = octile_decode(context, input, size, OCTILE_RGB, &image);
  if (!status) status = copy_metadata(context);
  if (!status) status = octile_encode(context, &image, &jpeg);
  if (status) fprintf(stderr, "thumbnail: %s\n", octile_message(context));
  const int is_written = !status && fwrite(jpeg.data, 1, jpeg.size, stdout) == jpeg.size;
  octile_free(context);

  free(input);
  return is_written && fflush(stdout) == 0 ? 0 : 1;
}
