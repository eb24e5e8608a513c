#include "mesh/gmsh_stream.h"

#include <ctype.h>
#include <limits.h>
#include <math.h>
#include <stdarg.h>
#include <stdint.h>
#include <stdlib.h>

void cf_gmsh_refuse(CfGmshStream *stream, const char *format, ...) {
  char cause[200];
  va_list arguments;
  va_start(arguments, format);
  vsnprintf(cause, sizeof cause, format, arguments);
  va_end(arguments);
  if (stream->status) return;
  stream->status = CF_FAIL(stream->error, CF_BAD_INPUT, "mesh.file", "%s %ld: %s",
                           stream->is_binary ? "byte" : "line",
                           stream->is_binary ? ftell(stream->file) : stream->line, cause);
}

bool cf_gmsh_word(CfGmshStream *stream) {
  int c;
  size_t length = 0;
  stream->word[0] = '\0';
  stream->in_binary = false;
  if (stream->status) return false;
  while (isspace(c = getc(stream->file))) stream->line += c == '\n';
  for (bool is_quoted = false; c != EOF && c != '\n' && (is_quoted || !isspace(c));
       c = getc(stream->file))
    if (c == '"')
      is_quoted = !is_quoted;
    else if (length + 1 < sizeof stream->word)
      stream->word[length++] = (char)c;
  stream->word[length] = '\0';
  if (c != EOF) ungetc(c, stream->file);
  return length > 0 || c != EOF;
}

void cf_gmsh_start_data(CfGmshStream *stream) {
  for (int c = 0; stream->is_binary && c != '\n' && c != EOF;) c = getc(stream->file);
  stream->in_binary = stream->is_binary;
}

static void read_bytes(CfGmshStream *stream, void *value, size_t size) {
  unsigned char bytes[8] = {0};
  if (!stream->status && fread(bytes, size, 1, stream->file) != 1)
    cf_gmsh_refuse(stream, "the file ends too soon");
  for (size_t i = 0; i < size; i++)
    ((unsigned char *)value)[i] = bytes[stream->is_swapped ? size - 1 - i : i];
}

void cf_gmsh_read_encoding(CfGmshStream *stream) {
  const bool is_binary = cf_gmsh_int(stream, 0);
  stream->size_bytes = cf_gmsh_int(stream, 0);
  if (!is_binary) return;
  stream->is_binary = true;
  cf_gmsh_start_data(stream);
  uint32_t one = 0;
  read_bytes(stream, &one, sizeof one);
  stream->is_swapped = one == 1U << 24;
  if ((one != 1 && !stream->is_swapped) || (stream->size_bytes != 4 && stream->size_bytes != 8))
    cf_gmsh_refuse(stream, "the file says that it is binary, and is not, or is damaged");
}

double cf_gmsh_real(CfGmshStream *stream) {
  double value = 0;
  if (stream->in_binary) {
    read_bytes(stream, &value, sizeof value);
    if (!isfinite(value)) cf_gmsh_refuse(stream, "expected a number, not %g", value);
  } else {
    if (!cf_gmsh_word(stream)) cf_gmsh_refuse(stream, "the file ends too soon");
    char *end;
    value = strtod(stream->word, &end);
    if (end == stream->word || *end || !isfinite(value))
      cf_gmsh_refuse(stream, "expected a number, not '%.40s'", stream->word);
  }
  return stream->status ? 0 : value;
}

static int as_whole(CfGmshStream *stream, double value, int least) {
  if (value != floor(value) || value < least || value >= INT_MAX)
    cf_gmsh_refuse(stream, "'%.17g' is no valid count or tag", value);
  return stream->status ? 0 : (int)value;
}

int cf_gmsh_int(CfGmshStream *stream, int least) {
  int32_t value = 0;
  if (!stream->in_binary) return as_whole(stream, cf_gmsh_real(stream), least);
  read_bytes(stream, &value, sizeof value);
  return as_whole(stream, value, least);
}

int cf_gmsh_size(CfGmshStream *stream) {
  int64_t value = 0;
  if (!stream->in_binary || stream->size_bytes == 4) return cf_gmsh_int(stream, 0);
  read_bytes(stream, &value, sizeof value);
  return as_whole(stream, (double)value, 0);
}
