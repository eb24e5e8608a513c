#include "support/encoding.h"

#include <iconv.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

static bool convert(CbText *text, const char *encoding) {
  iconv_t converter = iconv_open("UTF-8", encoding);
  if ((intptr_t)converter == -1) return false;
  const size_t capacity = 3 * text->length + 1; /* no byte gives more than three */
  char *converted = cb_allocate(capacity, 1), *output = converted, *input = text->data;
  size_t input_left = text->length, output_left = capacity - 1;
  const bool valid = iconv(converter, &input, &input_left, &output, &output_left) != (size_t)-1;
  iconv_close(converter);
  if (!valid) {
    free(converted);
    return false;
  }
  free(text->data);
  *text = (CbText){converted, (size_t)(output - converted), capacity};
  return true;
}

static bool begins(const CbText *text, const char *bytes, size_t count) {
  return text->length >= count && memcmp(text->data, bytes, count) == 0;
}

/* From the byte-order mark, or from the zero byte of a first character that is ASCII. */
static const char *wide_encoding(const CbText *text) {
  if (text->length < 2) return NULL;
  if (begins(text, "\xff\xfe\0\0", 4)) return "UTF-32LE";
  if (begins(text, "\0\0\xfe\xff", 4)) return "UTF-32BE";
  if (begins(text, "\xff\xfe", 2) || text->data[1] == '\0') return "UTF-16LE";
  if (begins(text, "\xfe\xff", 2) || text->data[0] == '\0') return "UTF-16BE";
  return NULL;
}

/* Western text has an accent here and there. A run of bytes beyond ASCII is another code page, and
 * a lead byte with its continuation is damaged UTF-8. Gives the first such line, or 0. */
static int line_unlike_western(const CbText *text) {
  enum { LONGEST_RUN = 3 };
  const unsigned char *bytes = (const unsigned char *)text->data;
  int line = 1, run = 0;
  for (size_t i = 0; i < text->length; i++) {
    line += bytes[i] == '\n';
    run = bytes[i] >= 0x80 ? run + 1 : 0;
    const bool leads = bytes[i] == 0xc2 || bytes[i] == 0xc3 || bytes[i] == 0xce || bytes[i] == 0xe2;
    if (run > LONGEST_RUN || (leads && (bytes[i + 1] & 0xc0) == 0x80)) return line;
  }
  return 0;
}

static void normalise(CbText *text) {
  size_t length = 0;
  for (size_t i = begins(text, "\xef\xbb\xbf", 3) ? 3 : 0; i < text->length; i++) {
    const char c = text->data[i];
    if (c == '\r' && text->data[i + 1] == '\n') continue;
    const bool no_break_space = c == '\xc2' && text->data[i + 1] == '\xa0';
    i += no_break_space;
    text->data[length++] = (char)(no_break_space ? ' ' : c == '\r' ? '\n' : c);
  }
  text->data[length] = '\0';
  text->length = length;
}

/* Such text needs no second copy. */
static bool is_ascii(const CbText *text) {
  unsigned char bits = 0;
  for (size_t i = 0; i < text->length; i++) bits |= (unsigned char)text->data[i];
  return bits < 0x80;
}

bool cb_text_decode(CbText *text, const char *name, CbError *error) {
  cb_text_append(text, "");
  const char *wide = wide_encoding(text);
  const bool ascii = !wide && is_ascii(text);
  bool converted = ascii || convert(text, wide ? wide : "UTF-8");
  if (!converted && !wide && strlen(text->data) == text->length) {
    const int line = line_unlike_western(text);
    if (line) {
      cb_error_set(error, CB_BAD_INPUT, "the encoding is mixed or unknown; save the file as UTF-8");
      cb_error_locate(error, "%s:%d", name, line);
      return false;
    }
    converted = convert(text, "WINDOWS-1252");
  }
  if (!converted || strlen(text->data) != text->length)
    return cb_fail(error, CB_BAD_INPUT, "%s is not text in UTF-8, UTF-16 or Windows-1252", name);
  if (!ascii || strchr(text->data, '\r')) normalise(text);
  return true;
}
