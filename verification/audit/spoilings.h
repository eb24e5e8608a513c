/* The standard ways in which an audit spoils a study. */
#ifndef CB_AUDIT_SPOILINGS_H
#define CB_AUDIT_SPOILINGS_H

#include "case/spoil.h"

#include <stdbool.h>

typedef struct {
  CbSpoilKind kind;
  int percent; /* by which a parameter is off; 0 if a load is set to zero, or the method changed */
} CbSpoiling;

enum { CB_GROSS_PERCENT = 10, CB_FINE_PERCENT = 1, CB_SPOILINGS = 29 };

/* Those of one kind follow each other, the largest first. */
extern const CbSpoiling cb_spoilings[CB_SPOILINGS];

/* New strings: "viscosity+10" or "force_x", which is safe as a directory's name; and the KEY=VALUE
 * that does it. */
char *cb_spoiling_name(CbSpoiling spoiling);
char *cb_spoiling_assignment(CbSpoiling spoiling);

/* For the head of a table's column. */
const char *cb_spoil_title(CbSpoilKind kind);

#endif
