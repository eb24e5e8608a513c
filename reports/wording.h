/* The phrases that every format of the report shares. Each is a new string. */
#ifndef CB_REPORTS_WORDING_H
#define CB_REPORTS_WORDING_H

#include "reports/tally.h"
#include "verdict/verdict.h"

/* For the figures and tables of a part that is coarser than what it reproduces. Not a new string.
 */
extern const char cb_coarser_notice[];
bool cb_part_is_coarser(const CbPartRecord *part);

/* Whose numbers a part's are, in one word. Not a new string. */
const char *cb_word_solver(const CbPartRecord *part);

/* What a comparison found in a file, and what it missed there: a new array of sentences. */
json_t *cb_word_comparison(const CbPartRecord *part);

/* The parts of its tier that a study lacks; the command that a part was kept from. Empty if there
 * is nothing to say. */
char *cb_word_not_run(const CbStudyRecord *study);
char *cb_word_earlier(const CbPartRecord *part);

/* Which runs are shipped results or were left out, and what solving them would
 * take. Empty if there are none. */
char *cb_word_unsolved(const CbTally *tally);

char *cb_word_unsolved_part(const CbPartRecord *part);

/* The quantities that a part's runs made of less than they ask for, and unless it is a control, the
 * runs' doubts: a new array of sentences. */
json_t *cb_word_warnings(const CbPartRecord *part);

/* The value, with its standard error or uncertainty band. Empty for the verdict on a run. */
char *cb_word_value(const CbVerdict *verdict);

/* The bound; for a control, that it must be missed. */
char *cb_word_bound(const CbVerdict *verdict);

char *cb_word_margin(const CbVerdict *verdict);

/* Where the bound comes from, and for a reference its kind. */
char *cb_word_source(const CbVerdict *verdict, const CbLibrary *library);

/* Value, bound, margin and note on one line. */
char *cb_word_finding(const CbVerdict *verdict);

/* A reference's own interval. */
char *cb_word_interval(const json_t *reference);

/* "12 passed, 1 failed", from counts[CB_OUTCOMES]. */
char *cb_word_counts(const int *counts);

/* A tree on one line, in YAML's flow style without the outer braces. */
char *cb_word_tree(const json_t *node);

#endif
