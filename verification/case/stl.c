#include "case/stl.h"

#include "support/encoding.h"
#include "support/file.h"
#include "support/hash.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { LARGEST_FILE = 256 << 20, HEADER = 84, RECORD = 50, NORMAL = 12, NUMBERS = 9 };

static const char blanks[] = " \t\n";

static uint32_t little_endian(const char *at) {
  const unsigned char *bytes = (const unsigned char *)at;
  return bytes[0] | bytes[1] << 8 | bytes[2] << 16 | (uint32_t)bytes[3] << 24;
}

/* A binary header may start with "solid" too, so the length decides. Some writers pad the end. */
static bool is_binary(const CbText *file) {
  if (file->length < HEADER) return false;
  const uint64_t length = HEADER + (uint64_t)RECORD * little_endian(file->data + HEADER - 4);
  return file->length >= length && file->length < length + RECORD;
}

static void read_binary(const CbText *file, CbStl *stl) {
  stl->count = (int)little_endian(file->data + HEADER - 4);
  stl->corners = cb_allocate(stl->count, NUMBERS * sizeof *stl->corners);
  for (size_t i = 0; i < (size_t)stl->count * NUMBERS; i++) {
    const uint32_t bits =
        little_endian(file->data + HEADER + i / NUMBERS * RECORD + NORMAL + i % NUMBERS * 4);
    float number;
    memcpy(&number, &bits, sizeof number);
    stl->corners[i] = number;
  }
}

typedef struct {
  const char *path, *at;
  int line;
  CbError *error;
} Reader;

static void skip_blanks(Reader *reader) {
  for (; *reader->at && strchr(blanks, *reader->at); reader->at++)
    reader->line += *reader->at == '\n';
}

static bool accept(Reader *reader, const char *word) {
  skip_blanks(reader);
  const size_t length = strcspn(reader->at, blanks);
  if (length != strlen(word) || strncasecmp(reader->at, word, length) != 0) return false;
  reader->at += length;
  return true;
}

static bool complain(const Reader *reader, const char *wanted) {
  if (!*reader->at)
    return cb_fail(reader->error, CB_BAD_INPUT, "%s ends where %s should follow", reader->path,
                   wanted);
  const size_t length = strcspn(reader->at, blanks);
  return cb_fail(reader->error, CB_BAD_INPUT, "%s:%d: expected %s, not '%.*s'", reader->path,
                 reader->line, wanted, length < 40 ? (int)length : 40, reader->at);
}

static bool expect(Reader *reader, const char *word) {
  return accept(reader, word) || complain(reader, word);
}

static bool read_number(Reader *reader, double *number) {
  char *end;
  skip_blanks(reader);
  *number = strtod(reader->at, &end);
  if (end == reader->at || !strchr(blanks, *end)) return complain(reader, "a number");
  reader->at = end;
  return true;
}

/* Whatever stands for the normal is passed over: writers put NaN there, in many spellings. */
static bool read_facet(Reader *reader, double *corners) {
  for (int words = 0; !accept(reader, "outer"); words++) {
    if (words == 4) return complain(reader, "outer loop");
    reader->at += strcspn(reader->at, blanks);
  }
  if (!expect(reader, "loop")) return false;
  for (int i = 0; i < NUMBERS; i++)
    if ((i % 3 == 0 && !expect(reader, "vertex")) || !read_number(reader, &corners[i]))
      return false;
  return expect(reader, "endloop") && expect(reader, "endfacet");
}

static void skip_name(Reader *reader) {
  reader->at += strcspn(reader->at, "\n");
}

/* The solids of one file are one surface, as the patches of a mesher's are. */
static bool read_text(Reader *reader, CbStl *stl) {
  do {
    if (!expect(reader, "solid")) return false;
    skip_name(reader);
    while (!accept(reader, "endsolid")) {
      if (!accept(reader, "facet")) return complain(reader, "facet or endsolid");
      stl->corners = cb_grow(stl->corners, stl->count, NUMBERS * sizeof *stl->corners);
      if (!read_facet(reader, &stl->corners[(size_t)NUMBERS * stl->count++])) return false;
    }
    skip_name(reader);
    skip_blanks(reader);
  } while (*reader->at);
  return true;
}

static bool parse(CbText *file, const char *path, CbStl *stl, CbError *error) {
  if (is_binary(file)) {
    read_binary(file, stl);
    return true;
  }
  if (!cb_text_decode(file, path, error))
    return cb_fail(error, CB_BAD_INPUT,
                   "%s is not text, and its length is not that of a binary STL file with as many "
                   "triangles as its header states; it may be cut short",
                   path);
  cb_text_append(file, "\n");
  return read_text(&(Reader){path, file->data, 1, error}, stl);
}

bool cb_stl_read(const char *path, CbStl *stl, CbError *error) {
  CbText file = {0};
  const bool valid =
      cb_file_read(path, LARGEST_FILE, &file, error) && parse(&file, path, stl, error);
  cb_text_free(&file);
  if (valid)
    stl->hash = cb_hash_bytes(CB_HASH_START, stl->corners,
                              (size_t)stl->count * NUMBERS * sizeof *stl->corners);
  return valid;
}
