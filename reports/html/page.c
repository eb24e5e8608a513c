/* What every page is made of. */
#include "reports/html/html.h"
#include "reports/wording.h"

#include <stdlib.h>
#include <string.h>

void cb_html_take(CbText *html, const char *pattern, char *text) {
  cb_markup(html, pattern, text);
  free(text);
}

void cb_html_notice(CbText *html, char *text) {
  if (*text) cb_markup(html, "<p class=\"notice\">%s</p>\n", text);
  free(text);
}

void cb_html_badge(CbText *html, CbOutcome outcome) {
  cb_markup(html, "<span class=\"badge %s\">%s</span>",
            outcome == CB_NOT_JUDGED ? "unjudged" : cb_outcome_name(outcome),
            cb_outcome_name(outcome));
}

void cb_html_term(CbText *html, const char *term, const json_t *description) {
  enum { LONGEST_LINE = 100 };
  char *line = cb_word_tree(description);
  cb_markup(html, "<dt>%s</dt><dd>", term);
  if (strlen(line) <= LONGEST_LINE || !json_is_object(description)) {
    cb_markup(html, "%s", line);
  } else {
    const char *key;
    json_t *member;
    json_object_foreach((json_t *)description, key, member) {
      cb_markup(html, json_is_object(member) ? "%s: {" : "%s: ", key);
      cb_html_take(html, json_is_object(member) ? "%s}<br>" : "%s<br>", cb_word_tree(member));
    }
  }
  cb_markup(html, "</dd>\n");
  free(line);
}

void cb_html_open_page(CbText *html, const char *title, const char *base) {
  cb_markup(html,
            "<!DOCTYPE html>\n<html lang=\"en\"><head><meta charset=\"utf-8\">\n"
            "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
            "<title>cutbench: %s</title>\n",
            title);
  if (base) cb_markup(html, "<base href=\"%s\">\n", base);
  cb_text_printf(html, "<style>\n%s</style></head><body>\n", cb_style_sheet);
}

void cb_html_open_subpage(CbText *html, const char *title, const char *base) {
  cb_html_open_page(html, title, base);
  cb_markup(html, "<header><p class=\"product\"><a href=\"index.html\">cutbench verification "
                  "report</a></p></header>\n<main>\n");
}

void cb_html_close_page(CbText *html) {
  cb_markup(html,
            "</main><footer>A margin is the distance to the nearer end of the bound, and is "
            "negative on the wrong side. A rate comes with its standard error, and the finest "
            "value of a refinement sequence with its uncertainty band. A control is a "
            "deliberately broken variant: it passes if its check rejects it.</footer>\n"
            "</body></html>\n");
}
