/* The keys of a case file, and the form of each one's value. */
#ifndef CB_CASE_SCHEMA_H
#define CB_CASE_SCHEMA_H

#include "case/document.h"

enum {
  /* The forms that a value may take. */
  CB_TEXT = 1 << 0, /* a single value that may be an expression */
  CB_WORD = 1 << 1, /* a single value that is never one */
  CB_LIST = 1 << 2,
  CB_MAP = 1 << 3,

  CB_WHOLE = 1 << 4,     /* an overlay replaces this map, and does not merge with it */
  CB_NAMES = 1 << 5,     /* the keys of this map are the user's names, for use in expressions */
  CB_METHOD = 1 << 6,    /* the keys of this map are the solver's options */
  CB_REQUIRED = 1 << 7,  /* a case that is run must have this key */
  CB_PHYSICAL = 1 << 8,  /* a top-level key that states the problem: parts inherit it */
  CB_NOT_STUDY = 1 << 9, /* where a top-level key may not stand */
  CB_NOT_PART = 1 << 10,
  CB_NOT_TIER = 1 << 11
};

/* A value with neither `members` nor `item` is left for its reader to check. */
typedef struct CbSchema {
  const char *key;
  unsigned flags;
  unsigned barred;                /* members with one of these flags are not allowed here */
  const struct CbSchema *members; /* of a map with fixed keys; ends with a NULL key */
  const struct CbSchema *item;    /* of a list, or of a map with free keys */
} CbSchema;

extern const CbSchema cb_case_schema;

/* The schema of a map's member or of a list's item; NULL if there can be none with this key. */
const CbSchema *cb_schema_child(const CbSchema *schema, const char *key);

/* The schema at a dotted path. NULL, with an error that has no origin, if there is no such key. */
const CbSchema *cb_schema_at(const char *path, CbError *error);

/* Checks the keys and forms of a case, with those of its parts and tiers. A `complete` case must
 * have the required keys too. */
bool cb_schema_check(const CbDocument *document, const json_t *root, bool complete, CbError *error);

#endif
