/* The findings of an audit: as data, as a page, as a table in Markdown, and on the terminal. */
#ifndef CB_REPORTS_AUDIT_H
#define CB_REPORTS_AUDIT_H

#include "support/json.h"

#include <stdio.h>

/* Writes audit.json, audit.html and audit.md. docs/audit.md describes the members of `audit`. */
bool cb_audit_report_write(const json_t *audit, const char *directory, FILE *terminal,
                           CbError *error);

/* Deletes them, so that an interrupted audit leaves none of an earlier one. */
bool cb_audit_report_remove(const char *directory, CbError *error);

#endif
