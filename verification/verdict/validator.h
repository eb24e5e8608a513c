/* What the validation of checks, plots and tables shares. Each call blames the node at fault. */
#ifndef CB_VERDICT_VALIDATOR_H
#define CB_VERDICT_VALIDATOR_H

#include "case/document.h"
#include "verdict/reference.h"
#include "verdict/selection.h"

typedef struct {
  const CbDocument *document;
  const CbLibrary *library;
  const json_t *swept;
  const json_t *quantities;
  const json_t *tables;
  CbRunRecord sample; /* holds the settings of one run, and no results */
  bool is_control;
  CbError *error;
} CbValidator;

/* What a name may stand for; these combine. */
enum { CB_NAME_SETTING = 1, CB_NAME_QUANTITY = 2 };

/* Gives the error that is set already the node's origin. Always false. */
bool cb_validator_blame(const CbValidator *validator, const json_t *node);

/* In the rest, a NULL node or an absent key passes. */
bool cb_validator_name(const CbValidator *validator, const json_t *node, int meanings);
bool cb_validator_expression(const CbValidator *validator, const json_t *node);
bool cb_validator_id(const CbValidator *validator, const json_t *node, CbSection section);
bool cb_validator_where(const CbValidator *validator, const json_t *map);

/* Requires the members that `keys` lists, up to its NULL, to be scalars. */
bool cb_validator_texts(const CbValidator *validator, const json_t *map, const char *const *keys);

/* A check's or a plot's `error_from` and `floor`. */
bool cb_validator_levels(const CbValidator *validator, const json_t *map);

/* A table's or a check's `published` and `match`, where a check's quantity must be among the
 * columns; or a check's or a plot's `measured` and `match`. */
bool cb_validate_published(const CbValidator *validator, const json_t *map);

bool cb_validate_plot(const CbValidator *validator, const json_t *plot);
bool cb_validate_table(const CbValidator *validator, const json_t *table);

#endif
