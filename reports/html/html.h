/* The pieces of the report's pages. */
#ifndef CB_REPORTS_HTML_HTML_H
#define CB_REPORTS_HTML_HTML_H

#include "reports/contents.h"
#include "reports/markup.h"

/* style.css, compiled in. */
extern const char cb_style_sheet[];

/* cb_markup with one string, which it frees. */
void cb_html_take(CbText *html, const char *pattern, char *text);

/* Frees the text. An empty one gives nothing. */
void cb_html_notice(CbText *html, char *text);

/* Up to the start of the body. `base` leads from the page to the report's directory, or is NULL. */
void cb_html_open_page(CbText *html, const char *title, const char *base);

/* The same, and on to the start of the main matter, with a link to the front page. */
void cb_html_open_subpage(CbText *html, const char *title, const char *base);
void cb_html_close_page(CbText *html);

void cb_html_highlights(CbText *html, const CbReport *report);
void cb_html_overview(CbText *html, const CbReport *report);

void cb_html_badge(CbText *html, CbOutcome outcome);

/* A row of a description list. */
void cb_html_term(CbText *html, const char *term, const json_t *description);

void cb_html_study(CbText *html, const CbReport *report, int chapter);
void cb_html_part(CbText *html, const CbReport *report, int chapter, const CbPartRecord *part);

/* Those of one part; or, for NULL, the trends. */
void cb_html_figures(CbText *html, const CbFigures *figures, const CbPartRecord *part);

/* The verdicts of one part; those of all studies that did not pass; and the known deviations. */
void cb_html_verdicts(CbText *html, const CbReport *report, int chapter, const CbPartRecord *part);
void cb_html_failures(CbText *html, const CbReport *report);
void cb_html_known(CbText *html, const CbReport *report);

/* An entry of a part's "tables". */
void cb_html_table(CbText *html, const json_t *request, const CbPartRecord *part,
                   const CbLibrary *library);

/* `ids` is an array, or NULL. */
void cb_html_errata(CbText *html, const json_t *ids, const CbLibrary *library);

/* The references that a study's verdicts rest on, with their derivations and citations. */
void cb_html_references(CbText *html, const CbJudgement *judgement, const CbLibrary *library);

#endif
