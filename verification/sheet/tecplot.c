/* Tecplot's text format, with one zone in POINT packing. Names and rows may run over several lines.
 */
#include "sheet/dialect.h"

#include "sheet/number.h"
#include "support/pattern.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

static const char separators[] = " \t,";

typedef struct {
  CbText *plain;
  int names, zones;
  int held;   /* of the cells of the row that is being written */
  int behind; /* the line ends that are owed, since a row is written where it starts */
  bool in_names, in_rows;
} Reader;

static bool starts_with_word(const char *line, const char *word) {
  return strncasecmp(line, word, strlen(word)) == 0 && !isalnum((unsigned char)line[strlen(word)]);
}

static void end_lines(Reader *reader) {
  for (; reader->behind > 0; reader->behind--) cb_text_append(reader->plain, "\n");
}

static void add_names(Reader *reader, const char *text) {
  for (; *(text += strspn(text, separators)); reader->names++) {
    const bool is_quoted = *text == '"';
    const size_t length = strcspn(text + is_quoted, is_quoted ? "\"" : separators);
    cb_text_printf(reader->plain, "\"%.*s\"\t", (int)length, text + is_quoted);
    text += is_quoted + length;
    text += is_quoted && *text;
  }
}

static void add_cells(Reader *reader, const char *text) {
  while (*(text += strspn(text, separators))) {
    const size_t length = strcspn(text, separators);
    cb_text_append_bytes(reader->plain, text, length);
    cb_text_append(reader->plain, "\t");
    text += length;
    reader->held++;
  }
  if (reader->held >= reader->names) reader->held = 0;
}

static bool starts_with_number(char *line) {
  const size_t length = strcspn(line, separators);
  const char after = line[length];
  double value;
  line[length] = '\0';
  const bool is_number = cb_number_read(line, '.', false, &value);
  line[length] = after;
  return is_number;
}

static bool read_line(CbSheet *sheet, Reader *reader, char *line, CbError *error) {
  if (!*line || *line == '#') return true;
  if (reader->in_names && *line == '"') {
    add_names(reader, line);
    return true;
  }
  reader->in_names = !reader->names && starts_with_word(line, "VARIABLES") && strchr(line, '=');
  if (reader->held == 0) end_lines(reader);
  if (reader->in_names) add_names(reader, strchr(line, '=') + 1);
  if (starts_with_word(line, "ZONE") && ++reader->zones > 1)
    return cb_sheet_fail(sheet, error, "this is a second zone; give each a file of its own");
  reader->in_rows = reader->in_rows || (reader->names && starts_with_number(line));
  if (reader->in_rows) add_cells(reader, line);
  return reader->in_rows || !cb_matches(line, "(F|f|PACKING|packing) *= *(FE)?(BLOCK|[Bb]lock)") ||
         cb_sheet_fail(sheet, error, "this zone is packed in blocks; save it with POINT packing");
}

bool cb_tecplot_translate(CbSheet *sheet, char *text, CbText *plain, CbError *error) {
  Reader reader = {.plain = plain};
  for (char *line; (line = cb_take_line(&text)); reader.behind++) {
    sheet->line++;
    if (!read_line(sheet, &reader, line + strspn(line, " \t"), error)) return false;
  }
  end_lines(&reader);
  return true;
}
