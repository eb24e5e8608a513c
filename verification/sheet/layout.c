#include "sheet/layout.h"

#include "sheet/number.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_LINES = 1000, LONGEST_LINE = 1 << 16 };
static const char delimiters[] = {'\t', ';', '|', ',', CB_BLANKS, CB_WIDE_BLANKS};

typedef struct {
  CbSheet *sheet;
  CbNameTest *knows;
  const void *context;
  char *starts[MOST_LINES];
  int count;
  char copy[LONGEST_LINE]; /* of the line that was last split */
  CbCells cells;
} Sample;

static Sample *take_sample(CbSheet *sheet, CbNameTest *knows, const void *context) {
  Sample *sample = cb_allocate(1, sizeof *sample);
  sample->sheet = sheet;
  sample->knows = knows;
  sample->context = context;
  for (char *line = sheet->text.data; *line && sample->count < MOST_LINES;) {
    sample->starts[sample->count++] = line;
    line += strcspn(line, "\n");
    line += *line == '\n';
  }
  return sample;
}

static char *copy_line(Sample *sample, const char *line) {
  const size_t length = strcspn(line, "\n"), kept = length < LONGEST_LINE ? length : 0;
  memcpy(sample->copy, line, kept);
  sample->copy[kept] = '\0';
  return sample->copy;
}

/* Splits a line into the sample's cells, and counts its numbers. A comment has none. */
static int numbers_in(Sample *sample, int line, char delimiter) {
  const char *text = sample->starts[line];
  cb_cells_split(copy_line(sample, cb_line_comment(text) ? "" : text), delimiter, &sample->cells);
  return cb_cells_count_numbers(&sample->cells);
}

/* A way to read the sheet. */
typedef struct {
  char delimiter;
  double score;         /* the sum over the lines of their share of numbers */
  int best;             /* the first line with the most numbers */
  int count, width;     /* of its cells */
  int header;           /* its line, or -1 */
  char header_splitter; /* a commented header may have a delimiter of its own */
  int misfit, misfit_count;
} Reading;

static void score_rows(Sample *sample, Reading *reading) {
  int most = 0;
  for (int line = 0; line < sample->count; line++) {
    const int numbers = numbers_in(sample, line, reading->delimiter);
    int filled = 0;
    for (int i = 0; i < sample->cells.count; i++) filled += *sample->cells.cell[i] != '\0';
    if (numbers) reading->score += (double)numbers / filled;
    if (numbers <= most) continue;
    most = numbers;
    reading->best = line;
    reading->count = sample->cells.count;
    reading->width = sample->cells.width;
  }
}

/* Splits a line as a header, and counts the names that are known. A line with a number has none. */
static int names_in(Sample *sample, int line, char delimiter) {
  const char *comment = cb_line_comment(sample->starts[line]);
  cb_cells_split(copy_line(sample, comment ? comment : sample->starts[line]), delimiter,
                 &sample->cells);
  if (cb_cells_count_numbers(&sample->cells)) return 0;
  int known = 0;
  for (int i = 0; i < sample->cells.count; i++)
    known += sample->knows(sample->context, sample->cells.cell[i]);
  return known;
}

/* Of the lines above the rows that are as wide as they, the one with the most known names. */
static void find_header(Sample *sample, Reading *reading) {
  int most = 0;
  for (int line = reading->best - 1; line >= 0; line--)
    for (int i = 0; i < CB_LENGTH(delimiters); i++) {
      const int known = names_in(sample, line, delimiters[i]), count = sample->cells.count;
      const bool own = delimiters[i] == reading->delimiter;
      const bool fits =
          count == reading->count ||
          (own && delimiters[i] != CB_BLANKS && count > reading->count && count <= reading->width);
      if (known && !fits && own && reading->misfit < 0) {
        reading->misfit = line;
        reading->misfit_count = count;
      }
      if (!fits || known <= most) continue;
      most = known;
      reading->header = line;
      reading->header_splitter = delimiters[i];
    }
}

/* Under the header "drag", 5,58 is one number and not two. */
static Reading choose_reading(Sample *sample) {
  Reading chosen = {.header = -1};
  for (int i = 0; delimiters[i] != CB_WIDE_BLANKS; i++) {
    Reading reading = {.delimiter = delimiters[i], .header = -1, .misfit = -1};
    score_rows(sample, &reading);
    find_header(sample, &reading);
    const bool headed = reading.header >= 0;
    if (headed != (chosen.header >= 0) ? headed : reading.score > chosen.score) chosen = reading;
  }
  return chosen;
}

/* Whether the line that was last split is a whole row whose numbers are lost. */
static bool is_lost_row(const Sample *sample) {
  return sample->cells.count == sample->sheet->width && cb_cells_find_loss(&sample->cells);
}

static void take_header(Sample *sample, const Reading *reading) {
  CbSheet *sheet = sample->sheet;
  sheet->header_line = cb_copy(copy_line(sample, sample->starts[reading->header]));
  sheet->header = json_array();
  names_in(sample, reading->header, reading->header_splitter);
  sheet->width = sample->cells.count;
  for (int i = 0; i < sheet->width; i++)
    json_array_append_new(sheet->header, cb_json_from_text(sample->cells.cell[i]));
  if (numbers_in(sample, reading->header + 1, reading->delimiter) || is_lost_row(sample)) return;
  /* Between blanks, a few words are a title. */
  if (reading->delimiter == CB_BLANKS && sample->cells.count != sheet->width &&
      !(sample->cells.count && strpbrk(sample->cells.cell[0], "[(")))
    return;
  for (int i = 0; i < sample->cells.count && i < sheet->width; i++) { /* a row of units */
    const char *unit = sample->cells.cell[i];
    char *name = cb_format(strpbrk(unit, "[(") ? "%s %s" : "%s [%s]",
                           json_string_value(json_array_get(sheet->header, i)), unit);
    if (*unit) json_array_set_new(sheet->header, i, cb_json_from_text(name));
    free(name);
  }
}

/* Without a header, the rows start where the lines above the best one stop looking like it. */
static int first_row(Sample *sample, const Reading *reading) {
  int first = reading->best;
  const int most = numbers_in(sample, first, reading->delimiter);
  for (int line = first - 1; line > reading->header; line--) {
    const int numbers = numbers_in(sample, line, reading->delimiter);
    if ((numbers && (reading->header >= 0 || 2 * numbers > most)) || is_lost_row(sample))
      first = line;
  }
  return first;
}

static char find_decimal_mark(Sample *sample, int first, char delimiter) {
  for (int line = first; line < sample->count; line++) {
    numbers_in(sample, line, delimiter);
    for (int i = 0; i < sample->cells.count; i++) {
      const char mark = cb_number_decimal_mark(sample->cells.cell[i]);
      if (mark) return mark;
    }
  }
  return 0;
}

bool cb_layout_find(CbSheet *sheet, CbNameTest *knows, const void *context) {
  Sample *sample = take_sample(sheet, knows, context);
  const Reading reading = choose_reading(sample);
  if (reading.score > 0) {
    sheet->delimiter = reading.delimiter;
    sheet->width = reading.count;
    if (reading.header >= 0) take_header(sample, &reading);
    if (reading.header < 0 && reading.misfit >= 0)
      sheet->misfit =
          cb_format("line %d has %d names, and line %d has %d cells", reading.misfit + 1,
                    reading.misfit_count, reading.best + 1, reading.count);
    sheet->line = first_row(sample, &reading);
    sheet->rest = sample->starts[sheet->line];
    sheet->decimal = find_decimal_mark(sample, sheet->line, reading.delimiter);
  }
  free(sample);
  return reading.score > 0;
}

/* Splits a line into a known name and a number, or a word for its loss. */
static bool is_pair(Sample *sample, int line) {
  static const char marks[] = {'=', ':', '\t', ';', ',', CB_WIDE_BLANKS, CB_BLANKS};
  for (int i = 0; i < CB_LENGTH(marks); i++) {
    const int numbers = numbers_in(sample, line, marks[i]);
    if (sample->cells.count == 2 && sample->knows(sample->context, sample->cells.cell[0]) &&
        (numbers == 1 || cb_cell_kind(sample->cells.cell[1]) >= CB_CELL_ABSENT))
      return true;
  }
  return false;
}

bool cb_layout_transpose(CbSheet *sheet, CbNameTest *knows, const void *context) {
  Sample *sample = take_sample(sheet, knows, context);
  CbText names = {0}, values = {0};
  for (int line = 0; sample->count < MOST_LINES && line < sample->count; line++) {
    if (!is_pair(sample, line)) continue;
    cb_text_printf(&names, "%s\t", sample->cells.cell[0]);
    cb_text_printf(&values, "%s\t", sample->cells.cell[1]);
  }
  free(sample);
  if (!names.length) return false;
  cb_text_printf(&names, "\n%s\n", values.data);
  cb_text_free(&values);
  cb_text_free(&sheet->text);
  sheet->text = names;
  return true;
}
