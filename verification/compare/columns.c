#include "compare/columns.h"

#include "compare/vocabulary.h"
#include "sheet/unit.h"
#include "support/pattern.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

typedef struct {
  const CbBrief *brief;
  const json_t *vocabulary;
  const CbSheet *sheet;
  CbColumns *columns;
  int stated; /* the first so many come from --columns */
  CbError *error;
} Chooser;

static void add(CbColumns *columns, const CbSheetColumn *column) {
  columns->items = cb_grow(columns->items, columns->count, sizeof *columns->items);
  columns->items[columns->count++] = *column;
}

static const char *name_of(const CbSheet *sheet, const CbSheetColumn *column) {
  return cb_column_name(sheet, column->terms[0].index);
}

static bool holds(const CbColumns *columns, const char *meaning) {
  for (int i = 0; i < columns->count; i++)
    if (strcmp(columns->items[i].meaning, meaning) == 0) return true;
  return false;
}

static bool add_formula(Chooser *chooser, const char *meaning, const char *text) {
  CbSheetColumn column;
  if (!cb_column_parse(chooser->brief, chooser->sheet, meaning, text, &column, chooser->error))
    return false;
  add(chooser->columns, &column);
  return true;
}

static bool add_stated(Chooser *chooser, char *pair) {
  char *place = strchr(pair, '=');
  if (!place)
    return cb_fail(chooser->error, CB_BAD_INPUT, "--columns takes NAME=COLUMN, not '%.80s'", pair);
  *place++ = '\0';
  const char *meaning = cb_vocabulary_find(chooser->vocabulary, pair);
  if (meaning) return add_formula(chooser, meaning, place);
  return cb_fail(chooser->error, CB_BAD_INPUT,
                 "--columns: %s has nothing named '%.80s' (see cutbench describe %s)",
                 chooser->brief->study->name, pair, chooser->brief->study->name);
}

/* A comma within brackets parts a function's arguments. */
static bool read_option(Chooser *chooser, const char *option) {
  char *copy = cb_format("%s,", option ? option : ""), *pair = copy;
  bool valid = true;
  int depth = 0;
  for (char *at = copy; valid && *at; at++) {
    depth += (*at == '(') - (*at == ')');
    if (*at != ',' || (depth > 0 && at[1])) continue;
    *at = '\0';
    valid = !*pair || add_stated(chooser, pair);
    pair = at + 1;
  }
  free(copy);
  chooser->stated = chooser->columns->count;
  return valid;
}

/* A code in 3D writes f_z too. It stands for the force along y only in the absence of f_y, or where
 * the study's axis may be either. */
static bool is_third_component(const Chooser *chooser, const char *name, const char *meaning) {
  const char *coordinates =
      cb_json_text(json_object_get(chooser->brief->part->root, "domain"), "coordinates", "");
  return strcmp(coordinates, "axisymmetric") != 0 && holds(chooser->columns, meaning) &&
         cb_matches(name, "[zZ]( *[[(].*)?$");
}

static void read_header(Chooser *chooser) {
  CbColumns *columns = chooser->columns;
  for (int index = 0; index < (int)json_array_size(chooser->sheet->header); index++) {
    const char *name = cb_column_name(chooser->sheet, index);
    const char *meaning = cb_vocabulary_find(chooser->vocabulary, name);
    if (cb_names_a_counter(name) && columns->counter_count < CB_MOST_COUNTERS)
      columns->counters[columns->counter_count++] = index;
    for (int i = 0; meaning && i < chooser->stated; i++)
      if (columns->items[i].terms[0].index == index ||
          strcmp(columns->items[i].meaning, meaning) == 0)
        meaning = NULL;
    if (!meaning || is_third_component(chooser, name, meaning)) continue;
    const CbSheetColumn column = cb_column_plain(meaning, index);
    add(columns, &column);
  }
}

/* OpenFOAM's forces.dat has the parts of the force, and not their sum. */
static bool sum_force_parts(Chooser *chooser) {
  const CbSheet *sheet = chooser->sheet;
  bool valid = true;
  for (const char *axis = "xy"; valid && *axis; axis++) {
    char force[] = "force_?", viscous[] = "viscous_?", pressure[] = "pressure_?";
    force[6] = viscous[8] = pressure[9] = *axis;
    const char *meaning = cb_vocabulary_find(chooser->vocabulary, force);
    if (!meaning || holds(chooser->columns, meaning) || cb_column_find(sheet, viscous) < 0 ||
        cb_column_find(sheet, pressure) < 0)
      continue;
    char *sum = cb_format(cb_column_find(sheet, "porous_x") < 0 ? "%s+%s" : "%s+%s+porous_%c",
                          pressure, viscous, *axis);
    valid = add_formula(chooser, meaning, sum);
    free(sum);
  }
  return valid;
}

static bool is_time(const CbSheetColumn *column) {
  return strcmp(column->meaning, "t") == 0;
}

/* A series has times and readings, and no quantity that is made of a whole run. In any other table
 * a time is the time that the run took. */
static void tell_kind(const CbBrief *brief, CbColumns *columns) {
  bool timed = false, read = false, reduced = false;
  for (int i = 0; i < columns->count; i++) {
    const char *meaning = columns->items[i].meaning;
    const bool is_reading = cb_json_contains(brief->readings, meaning);
    timed = timed || is_time(&columns->items[i]);
    read = read || is_reading;
    reduced = reduced || (!is_reading && cb_json_contains(brief->quantities, meaning));
  }
  columns->is_series = timed && read && !reduced && json_object_get(brief->settings, "time.end");
  int kept = 0;
  for (int i = 0; i < columns->count; i++) {
    CbSheetColumn column = columns->items[i];
    if (columns->is_series && !is_time(&column) &&
        !cb_json_contains(brief->readings, column.meaning)) {
      cb_program_destroy(&column.formula);
      continue;
    }
    if (!columns->is_series && is_time(&column)) {
      column.meaning = "seconds";
      columns->has_time = true;
    }
    columns->items[kept++] = column;
    if (!is_time(&column)) continue;
    columns->items[kept - 1] = columns->items[0];
    columns->items[0] = column;
  }
  columns->count = kept;
}

/* Several columns named "order" hold observed orders, and no polynomial degree. */
static void drop_observed_orders(Chooser *chooser) {
  CbColumns *columns = chooser->columns;
  int orders = 0, degrees = 0, kept = chooser->stated;
  for (int i = kept; i < columns->count; i++) {
    orders += strcasecmp(name_of(chooser->sheet, &columns->items[i]), "order") == 0;
    degrees += strcmp(columns->items[i].meaning, "method.order") == 0;
  }
  if (!orders || degrees < 2) return;
  for (int i = kept; i < columns->count; i++)
    if (strcasecmp(name_of(chooser->sheet, &columns->items[i]), "order") != 0)
      columns->items[kept++] = columns->items[i];
  columns->count = kept;
}

static bool may_be_a_duration(const char *meaning) {
  return cb_matches(meaning, "^(t[0-9]*|t_.*|seconds|time\\.step)$");
}

/* In "drag (min)" the bracket holds no unit. */
static bool convert(const Chooser *chooser, CbSheetColumn *column, int term) {
  const char *name = cb_column_name(chooser->sheet, column->terms[term].index);
  const CbUnit *unit = cb_name_scaled_unit(name);
  if (!unit || (strcmp(unit->symbol, "min") == 0 && cb_ends_with(column->meaning, "_min")))
    return true;
  const bool fits =
      unit->is_time == may_be_a_duration(column->meaning) || (column->formula && unit->factor < 1);
  if (isnan(unit->factor) || !fits)
    return cb_fail(chooser->error, CB_BAD_INPUT,
                   "%s: the column '%.80s' is in %s, which is no unit of %s", chooser->sheet->path,
                   name, unit->symbol, column->meaning);
  column->terms[term].factor = unit->factor;
  CbText *converted = &chooser->columns->converted;
  cb_text_printf(converted, "%s%.40s", converted->length ? ", " : "", name);
  return true;
}

static bool check_column(const Chooser *chooser, CbSheetColumn *column) {
  const CbSheet *sheet = chooser->sheet;
  for (int term = 0; term < column->term_count; term++)
    if (!convert(chooser, column, term)) return false;
  for (const CbSheetColumn *other = chooser->columns->items; other < column; other++)
    if (strcmp(other->meaning, column->meaning) == 0)
      return cb_fail(chooser->error, CB_BAD_INPUT,
                     "%s: columns %d and %d both hold %s; choose one, as in --columns %s=%d",
                     sheet->path, other->terms[0].index + 1, column->terms[0].index + 1,
                     column->meaning, column->meaning, other->terms[0].index + 1);
  return true;
}

static void list_unused(const CbSheet *sheet, CbColumns *columns) {
  for (int index = 0; index < (int)json_array_size(sheet->header); index++) {
    bool used = !*cb_column_name(sheet, index);
    for (int i = 0; i < columns->count; i++)
      used = used || cb_column_uses(&columns->items[i], index);
    if (!used)
      cb_text_printf(&columns->unused, "%s%.40s", columns->unused.length ? ", " : "",
                     cb_column_name(sheet, index));
  }
}

static bool refuse_nameless(const Chooser *chooser) {
  const CbSheet *sheet = chooser->sheet;
  const char *study = chooser->brief->study->name;
  cb_error_set(chooser->error, CB_BAD_INPUT, "%s has no header that names a column of %s",
               sheet->path, study);
  if (sheet->misfit) cb_error_append(chooser->error, " (%s)", sheet->misfit);
  cb_error_append(chooser->error,
                  "; name them with --columns NAME=NUMBER,... (see cutbench "
                  "describe %s)",
                  study);
  return false;
}

bool cb_columns_choose(const CbBrief *brief, const json_t *vocabulary, const CbSheet *sheet,
                       const char *option, CbColumns *columns, CbError *error) {
  *columns = (CbColumns){0};
  Chooser chooser = {brief, vocabulary, sheet, columns, 0, error};
  if ((!option || !*option) && json_array_size(sheet->header) == 0)
    option = cb_json_text(brief->options, "columns", option);
  if (!read_option(&chooser, option)) return false;
  read_header(&chooser);
  drop_observed_orders(&chooser);
  if (!sum_force_parts(&chooser)) return false;
  if (columns->count == 0) return refuse_nameless(&chooser);
  tell_kind(brief, columns);
  list_unused(sheet, columns);
  for (int i = 0; i < columns->count; i++)
    if (!check_column(&chooser, &columns->items[i])) return false;
  return true;
}

void cb_columns_release(CbColumns *columns) {
  for (int i = 0; i < columns->count; i++) cb_program_destroy(&columns->items[i].formula);
  free(columns->items);
  cb_text_free(&columns->converted);
  cb_text_free(&columns->unused);
  *columns = (CbColumns){0};
}
