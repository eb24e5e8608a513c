/* Errata, references and citations. */
#include "reports/html/html.h"
#include "reports/wording.h"

void cb_html_errata(CbText *html, const json_t *ids, const CbLibrary *library) {
  for (size_t i = 0; i < json_array_size(ids); i++) {
    CbError error;
    const json_t *erratum =
        cb_library_find(library, CB_ERRATA, json_string_value(json_array_get(ids, i)), &error);
    if (!erratum) {
      cb_markup(html, "<p class=\"notice\">%s</p>\n", error.message);
      continue;
    }
    cb_html_take(html, "<p class=\"erratum\"><strong>Erratum</strong> in %s. ",
                 cb_library_cite(library, erratum));
    cb_markup(html, "<em>Printed:</em> %s <em>Correct:</em> %s %s</p>\n",
              cb_json_text(erratum, "printed", ""), cb_json_text(erratum, "correct", ""),
              cb_json_text(erratum, "reason", ""));
  }
}

static void add_reference(CbText *html, const char *id, const json_t *reference,
                          const CbLibrary *library) {
  const json_t *source =
      json_object_get(library->sections[CB_SOURCES], cb_json_text(reference, "source", ""));
  const char *value = cb_json_text(reference, "value", NULL);
  const char *doi = cb_json_text(source, "doi", NULL);
  cb_markup(html, "<p><code>%s</code> (%s): ", id, cb_reference_kind(reference));
  if (value) cb_markup(html, "%s, in ", value);
  cb_html_take(html, "%s. ", cb_word_interval(reference));
  cb_markup(html, "%s<small>%s%s%s</small></p>\n", cb_json_text(reference, "derivation", ""),
            cb_json_text(source, "citation", ""), doi ? " doi:" : "", doi);
  cb_html_errata(html, json_object_get(reference, "errata"), library);
}

void cb_html_references(CbText *html, const CbJudgement *judgement, const CbLibrary *library) {
  json_t *used = json_object();
  for (int i = 0; i < judgement->verdicts.count; i++) {
    const CbVerdict *verdict = &judgement->verdicts.items[i];
    if (verdict->bound.reference)
      json_object_set(used, cb_json_text(verdict->check, "reference", ""),
                      (json_t *)verdict->bound.reference);
  }
  if (json_object_size(used) > 0) {
    cb_markup(html, "<details><summary>References, and how their intervals were derived</summary>");
    const char *id;
    json_t *reference;
    json_object_foreach(used, id, reference) add_reference(html, id, reference, library);
    cb_markup(html, "</details>\n");
  }
  json_decref(used);
}
