#include "reports/latex.h"

#include "reports/wording.h"
#include "verdict/cell_error.h"
#include "verdict/label.h"

#include <stdlib.h>
#include <string.h>

static const char *const replacements[][2] = {{"\\", "\\textbackslash{}"},
                                              {"{", "\\{"},
                                              {"}", "\\}"},
                                              {"$", "\\$"},
                                              {"&", "\\&"},
                                              {"#", "\\#"},
                                              {"%", "\\%"},
                                              {"_", "\\_"},
                                              {"^", "\\textasciicircum{}"},
                                              {"~", "\\textasciitilde{}"},
                                              {"<", "$<$"},
                                              {">", "$>$"},
                                              {"|", "$|$"},
                                              {"[", "{[}"},
                                              {"]", "{]}"},
                                              {"*", "{*}"},
                                              {"−", "$-$"},
                                              {"–", "--"},
                                              {"±", "$\\pm$"},
                                              {"≤", "$\\le$"},
                                              {"≥", "$\\ge$"},
                                              {"×", "$\\times$"},
                                              {"²", "$^2$"},
                                              {"¹", "$^1$"},
                                              {"₀", "$_0$"},
                                              {"§", "\\S{}"},
                                              {"ℓ", "$\\ell$"},
                                              {"Δ", "$\\Delta$"},
                                              {"γ", "$\\gamma$"},
                                              {"σ", "$\\sigma$"},
                                              {"ν", "$\\nu$"},
                                              {"ω", "$\\omega$"},
                                              {"π", "$\\pi$"},
                                              {"ä", "\\\"a"},
                                              {"ö", "\\\"o"},
                                              {"ü", "\\\"u"},
                                              {"é", "\\'e"},
                                              {"ß", "\\ss{}"}};

void cb_latex_escape(CbText *latex, const char *text) {
  while (*text) {
    int i = 0;
    while (i < CB_LENGTH(replacements) && !cb_starts_with(text, replacements[i][0])) i++;
    const unsigned char c = *text;
    if (i < CB_LENGTH(replacements))
      cb_text_append(latex, replacements[i][1]);
    else
      cb_text_printf(latex, "%c", c < ' ' ? ' ' : c < 0x7f ? c : '?');
    for (text++; (*text & 0xc0) == 0x80;) text++;
  }
}

static void add_caption(CbText *latex, const CbTable *table, const json_t *request,
                        const CbPartRecord *part, const CbLibrary *library) {
  CbText caption = {0};
  cb_text_printf(&caption, "%s.",
                 cb_table_title(table, request, cb_json_text(part->plan, "title", "")));
  if (table->published) {
    char *source = cb_library_cite(library, table->published);
    cb_text_printf(&caption, " Printed values: %s.", source);
    free(source);
  }
  if (table->published && cb_part_is_coarser(part))
    cb_text_printf(&caption, " %s", cb_coarser_notice);
  if (table->published && cb_table_has_errors(request))
    cb_text_append(&caption, " Bold: the smaller error.");
  char *unsolved = cb_word_unsolved_part(part);
  cb_text_printf(&caption, "%s%s", *unsolved ? " " : "", unsolved);
  free(unsolved);
  const json_t *errata = json_object_get(table->published, "errata");
  for (size_t i = 0; i < json_array_size(errata); i++) {
    const json_t *erratum =
        json_object_get(library->sections[CB_ERRATA], json_string_value(json_array_get(errata, i)));
    cb_text_printf(&caption, " Erratum. Printed: %s Correct: %s",
                   cb_json_text(erratum, "printed", ""), cb_json_text(erratum, "correct", ""));
  }
  cb_text_append(latex, "\\caption{");
  cb_latex_escape(latex, caption.data);
  cb_text_append(latex, "}\n");
  cb_text_free(&caption);
}

static void add_cell(CbText *latex, const CbTable *table, int index, const char *text) {
  const bool is_negative = text[0] == '-' && text[1] >= '0' && text[1] <= '9';
  cb_text_append(latex, is_negative ? "$-$" : "");
  cb_latex_escape(latex, text + is_negative);
  cb_text_append(latex, (index + 1) % table->column_count ? " & " : " \\\\\n");
}

void cb_latex_table(CbText *latex, const CbTable *table, const json_t *request,
                    const CbPartRecord *part, const CbLibrary *library) {
  const char *const origins[] = {"", cb_word_solver(part), "printed"};
  cb_text_append(latex, "\\begin{table}\n\\centering\\footnotesize\n");
  add_caption(latex, table, request, part, library);
  cb_text_printf(latex, "\\begin{tabular}{*{%d}{r}}\n\\hline\n", table->column_count);
  for (int i = 0; i < table->column_count; i++) {
    const CbColumn *column = &table->columns[i];
    add_cell(latex, table, i, column->printed ? column->printed : cb_label(column->name));
  }
  for (int i = 0; table->published && i < table->column_count; i++)
    add_cell(latex, table, i, origins[table->columns[i].kind]);
  cb_text_append(latex, "\\hline\n");
  for (int i = 0; i < table->row_count * table->column_count; i++) {
    const CbCell *cell = &table->cells[i];
    char *shown = cb_cell_shown(cell);
    cb_text_append(latex, cell->is_closer ? "\\bfseries " : "");
    add_cell(latex, table, i, shown);
    free(shown);
  }
  cb_text_append(latex, "\\hline\n\\end{tabular}\n\\end{table}\n");
}
