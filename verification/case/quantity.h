/* The inside of CbQuantities, for this folder alone. */
#ifndef CB_CASE_QUANTITY_H
#define CB_CASE_QUANTITY_H

#include "case/quantities.h"

/* The expressions of one quantity. A plain quantity has the first alone. */
typedef enum { CB_SIGNAL, CB_WHEN, CB_FROM, CB_TO, CB_SMOOTH, CB_OPERANDS } CbOperand;

typedef struct {
  const char *name;
  const json_t *node; /* in the case; NULL for an error norm */
  char *text;         /* of its signal */
  bool varies;        /* whether that changes in time */
  CbExpression operands[CB_OPERANDS];

  bool is_reduced; /* made of its whole signal; a plain quantity is the last value */
  CbReductionKind kind;
  bool has_trigger;
  double implied_end; /* of a window that counts back from time.end; else infinite */
  int variable;       /* that stands for a reduced quantity in expressions */

  CbReduced result;
  char *shortfall; /* why the result is made of less than it asks for, or NULL */
} CbQuantity;

struct CbQuantities {
  CbScope *scope;
  CbMeasures *measures;
  json_t *names;
  CbQuantity *list;
  int count;
  int *order; /* of the reduced ones, each after those that it uses */
  int reduced_count;

  CbProgram *program; /* gives [count][CB_OPERANDS], and then time.stop */
  double *variables, *outputs;
};

/* For a quantity that is a map: the first checks its keys and finds its kind and text; the second,
 * once all names are known, parses what it has beside its signal. */
bool cb_quantity_read_form(CbQuantity *quantity, const CbDocument *document, CbError *error);
bool cb_quantity_parse_options(CbQuantities *quantities, CbQuantity *quantity,
                               const CbDocument *document, CbError *error);

/* Parses an expression that is taken at each step. The error may lack an origin. */
bool cb_quantities_parse(CbQuantities *quantities, const char *what, const char *text,
                         CbExpression *expression, CbError *error);

/* The first reduced quantity that an expression uses, or NULL. */
const CbQuantity *cb_quantities_first_used(const CbQuantities *quantities, CbExpression expression);

/* Sets `order`. Quantities that use each other in a cycle are refused. */
bool cb_quantities_sort(CbQuantities *quantities, const CbDocument *document, CbError *error);

#endif
