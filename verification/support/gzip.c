#include "support/gzip.h"

#include <zlib.h>

enum { BLOCK = 1 << 16, MOST_BYTES = 1 << 28 };

bool cb_gzip_read(const char *path, CbText *contents, CbError *error) {
  gzFile file = gzopen(path, "rb");
  if (!file) return cb_fail(error, CB_BAD_INPUT, "cannot read %s", path);
  char block[BLOCK];
  int count;
  while ((count = gzread(file, block, sizeof block)) > 0 && contents->length < MOST_BYTES)
    cb_text_append_bytes(contents, block, count);
  const bool is_packed = !gzdirect(file);
  return (gzclose(file) == Z_OK && count == 0 && is_packed) ||
         cb_fail(error, CB_BAD_INPUT, "%s is damaged", path);
}

bool cb_gzip_write(const char *path, const CbText *contents, CbError *error) {
  gzFile file = gzopen(path, "wb9");
  const bool written =
      file && gzwrite(file, contents->data, contents->length) == (int)contents->length;
  return (file && gzclose(file) == Z_OK && written) ||
         cb_fail(error, CB_BROKEN, "cannot write %s", path);
}
