#include "sheet/dialect.h"

#include "support/pattern.h"

#include <stdlib.h>
#include <string.h>

enum { HEAD_BYTES = 16384 };

char *cb_take_line(char **rest) {
  char *line = *rest;
  if (!*line) return NULL;
  *rest += strcspn(line, "\n");
  if (**rest) *(*rest)++ = '\0';
  return line;
}

/* OpenFOAM's force.dat and moment.dat differ in their titles only. forces.dat names groups of three
 * columns, and has no total. */
static const CbRule foam_forces[] = {
    {"forces?\\(pressure,? viscous(,? porous)?\\)", "pressure_* viscous_*\\1_*"},
    {"moments?\\(pressure,? viscous(,? porous)?\\)", "moment_pressure_* moment_viscous_*\\1_m_*"},
    {"\\*,? porous_m_", "* moment_porous_"},
    {"\\*(_m)?_\\*", "*"},
    {"([a-z_]+)_\\*", "\\1_x \\1_y \\1_z"},
    {"[(),]", " "},
    {0}};
static const CbRule foam_moments[] = {{"([a-z]+_[xyz])", "moment_\\1"}, {"[()]", " "}, {0}};

/* "Time Step" counts the steps. Reports are named cd-1 and the like. */
static const CbRule fluent[] = {{"^\\(|\\)[ \t]*$", ""},
                                {"\"Time Step\"", "\"Time_Iter\""},
                                {"\"([A-Za-z]+)-1\"", "\"\\1\""},
                                {0}};

/* Its "Time(sec)" is the clock's. */
static const CbRule su2[] = {{"\"Time\\((sec|min)\\)\"", "\"Clock\""}, {0}};

/* A convergence table of deal.II, and so of Lethe, has one name over an error and its rate. */
static const CbRule rated_errors[] = {{"(error_[a-z]+)", "\\1 rate"}, {0}};

typedef struct {
  const char *sign;    /* a pattern that the start of such a file matches */
  const char *header;  /* a text that its lines of names hold */
  const CbRule *rules; /* for those lines */
  const char *dropped; /* any other line that starts with one of these is */
  const char *blanked; /* characters that count as blanks in its rows */
} Dialect;

static const Dialect dialects[] = {
    {"^# Moments?[ \t]*$(\n#.*)*\n# Time.*total_x", "Time", foam_moments, "", "()"},
    {"^# Time.*(total_x|forces?\\(pressure)", "Time", foam_forces, "", "()"},
    {"^\\(\"[^\"]+\"( \"[^\"]+\")+\\)", "(\"", fluent, "\"", ""},
    {"^.*\"Time\\((sec|min)\\)\"", "\"Time(", su2, "", ""},
    {"^ *cells( +error_[a-z]+)+ *\n *[0-9]+( +[^ \n]+ +-)+ *$", "cells", rated_errors, "", ""},
};

static void translate_lines(const Dialect *dialect, char *text, CbText *plain) {
  for (char *line; (line = cb_take_line(&text)); cb_text_append(plain, "\n")) {
    if (strstr(line, dialect->header)) {
      char *names = cb_rewrite(line, dialect->rules);
      cb_text_append(plain, names);
      free(names);
    } else if (!*line || !strchr(dialect->dropped, *line)) {
      for (char *c = line; *dialect->blanked && (c = strpbrk(c, dialect->blanked));) *c = ' ';
      cb_text_append(plain, line);
    }
  }
}

static void replace_text(CbSheet *sheet, CbText *plain) {
  if (!plain->data) return;
  cb_text_free(&sheet->text);
  sheet->text = *plain;
  *plain = (CbText){0};
}

bool cb_dialect_translate(CbSheet *sheet, CbError *error) {
  if (!sheet->text.length) return true;
  char *head = cb_format("%.*s", HEAD_BYTES, sheet->text.data);
  CbText plain = {0};
  bool valid = true;
  if (cb_matches(head, "^[^%]*\\\\begin\\{(tabular[x*]?|longtable|array)\\}"))
    valid = cb_latex_translate(sheet, sheet->text.data, &plain, error);
  else if (cb_matches(head, "^[ \t]*(VARIABLES|[Vv]ariables)[ \t]*="))
    valid = cb_tecplot_translate(sheet, sheet->text.data, &plain, error);
  replace_text(sheet, &plain);
  for (int i = 0; valid && i < CB_LENGTH(dialects) && !plain.data; i++)
    if (cb_matches(head, dialects[i].sign)) translate_lines(&dialects[i], sheet->text.data, &plain);
  replace_text(sheet, &plain);
  free(head);
  return valid;
}
