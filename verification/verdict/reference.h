/* The reference data: values, published tables, their sources and errata. docs/references.md. */
#ifndef CB_VERDICT_REFERENCE_H
#define CB_VERDICT_REFERENCE_H

#include "support/json.h"

typedef enum {
  CB_SOURCES,
  CB_REFERENCES,
  CB_ERRATA,
  CB_TABLES,
  CB_OMISSIONS,
  CB_SECTIONS
} CbSection;

typedef struct {
  char *directory;
  json_t *sections[CB_SECTIONS]; /* each a map from ids to entries, whose scalars are strings */
} CbLibrary;

/* Reads and checks every *.yaml in a directory; NULL stands for the data that ship. */
CbLibrary *cb_library_read(const char *directory, CbError *error);
void cb_library_destroy(CbLibrary **library);

/* NULL, with an error that names the nearest id, if there is no such entry. */
const json_t *cb_library_find(const CbLibrary *library, CbSection section, const char *id,
                              CbError *error);

/* A new string with an entry's source and the place in it: "von Wahl (2021), Table 3.1". */
char *cb_library_cite(const CbLibrary *library, const json_t *entry);

/* A reference's point value, or NaN if it has none; and the ends of its interval. */
double cb_reference_value(const json_t *reference);
void cb_reference_interval(const json_t *reference, double interval[2]);

/* How an entry's kind is shown, so that an earlier result of ours never reads as a reference. */
const char *cb_reference_kind(const json_t *entry);
extern const char cb_regression_kind[];

#endif
