#include "reports/markup.h"

#include <stdarg.h>
#include <string.h>

/* The length of the UTF-8 character at `text` if XML allows it, or else 0. */
static int character_length(const unsigned char *text) {
  if (*text < 0x80) return *text >= ' ' || *text == '\n' || *text == '\t';
  if (*text < 0xc2 || *text > 0xf4) return 0;
  const int length = *text < 0xe0 ? 2 : *text < 0xf0 ? 3 : 4;
  for (int i = 1; i < length; i++)
    if ((text[i] & 0xc0) != 0x80) return 0;
  const bool is_noncharacter = text[0] == 0xef && text[1] == 0xbf && text[2] >= 0xbe;
  return is_noncharacter ? 0 : length;
}

static void append_escaped(CbText *markup, const char *text) {
  static const char special[] = "&<>\"'";
  static const char *const entities[] = {"&amp;", "&lt;", "&gt;", "&quot;", "&#39;"};
  while (*text) {
    const int length = character_length((const unsigned char *)text);
    const char *found = strchr(special, *text);
    if (found)
      cb_text_append(markup, entities[found - special]);
    else if (length == 0)
      cb_text_append(markup, "?");
    else
      cb_text_append_bytes(markup, text, length);
    text += length ? length : 1;
  }
}

static void append_path(CbText *markup, const char *path) {
  static const char plain[] = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789-._/";
  for (; *path; path++)
    cb_text_printf(markup, strchr(plain, *path) ? "%c" : "%%%02X", (unsigned char)*path);
}

void cb_markup(CbText *markup, const char *pattern, ...) {
  va_list arguments;
  va_start(arguments, pattern);
  for (const char *mark; (mark = strchr(pattern, '%')) && mark[1]; pattern = mark + 2) {
    cb_text_append_bytes(markup, pattern, mark - pattern);
    if (mark[1] == 'd') {
      cb_text_printf(markup, "%d", va_arg(arguments, int));
    } else {
      const char *text = va_arg(arguments, const char *);
      (mark[1] == 'u' ? append_path : append_escaped)(markup, text ? text : "");
    }
  }
  cb_text_append(markup, pattern);
  va_end(arguments);
}
