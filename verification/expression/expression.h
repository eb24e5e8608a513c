/* The expression language: parsing, differentiation and evaluation. docs/cases.md has the grammar.
 *
 * A scope holds names, and every expression made from them, as one graph in which equal
 * subexpressions are one node and constant ones are folded. Errors are CB_BAD_INPUT and have no
 * origin, unless they lie in a definition that was given one. */
#ifndef CB_EXPRESSION_EXPRESSION_H
#define CB_EXPRESSION_EXPRESSION_H

#include "support/error.h"

enum {
  CB_MAX_EXPRESSION_LENGTH = 100000, /* characters of one text */
  CB_MAX_EXPRESSION_DEPTH = 200,     /* brackets, calls, powers and definitions within each other */
  CB_MAX_EXPRESSION_NODES = 500000,  /* distinct operations in one scope, derivatives included */
  CB_MAX_ARGUMENTS = 3               /* of a caller's function */
};

typedef struct CbScope CbScope;

/* A handle that is valid as long as its scope. Equal handles are equal expressions. */
typedef int CbExpression;
enum { CB_ZERO = 0, CB_ONE = 1 }; /* in every scope */

/* A new scope knows `pi` and the built-in functions. */
CbScope *cb_scope_create(void);
void cb_scope_destroy(CbScope **handle);

/* The next three give a meaning to a name, which is copied and may hold dots. A later meaning
 * replaces an earlier one, for what is parsed afterwards. */

/* Variables are a program's inputs, numbered from 0 in the order added. Returns the number. */
int cb_scope_add_variable(CbScope *scope, const char *name);
void cb_scope_set_number(CbScope *scope, const char *name, double value);

/* The text is parsed on first use, so definitions may come in any order. `origin` may be NULL. */
void cb_scope_define(CbScope *scope, const char *name, const char *text, const char *origin);

/* A caller's function, such as p(x, y). Its name does not clash with those above. It is called at
 * evaluation only, and its derivative is NaN. */
typedef double CbCallback(void *context, const double *arguments);
void cb_scope_add_function(CbScope *scope, const char *name, int arity, CbCallback *callback,
                           void *context);

bool cb_scope_has(const CbScope *scope, const char *name);

/* A letter or '_', then letters, digits and '_'; and not one of the words `and`, `or`, `not`. */
bool cb_is_identifier(const char *name);

bool cb_expression_parse(CbScope *scope, const char *text, CbExpression *expression,
                         CbError *error);

/* Parses a text whose value must depend on no variable. The value may be NaN or infinite. */
bool cb_expression_number(CbScope *scope, const char *text, double *value, CbError *error);

/* `value` may be NULL. */
bool cb_expression_is_constant(const CbScope *scope, CbExpression expression, double *value);
bool cb_expression_uses_variable(const CbScope *scope, CbExpression expression, int variable);
/* The same for all variables below count at once, as a new array. */
bool *cb_expression_used_variables(const CbScope *scope, CbExpression expression, int count);
bool cb_expression_uses_functions(const CbScope *scope, CbExpression expression);

/* Whether an argument of a caller's function depends on the variable. */
bool cb_expression_passes_variable(const CbScope *scope, CbExpression expression, int variable);

/* These cannot fail. A scope that they fill beyond its limit refuses to compile. */
CbExpression cb_expression_constant(CbScope *scope, double value);
CbExpression cb_expression_variable(CbScope *scope, int variable);
CbExpression cb_expression_add(CbScope *scope, CbExpression a, CbExpression b);
CbExpression cb_expression_subtract(CbScope *scope, CbExpression a, CbExpression b);
CbExpression cb_expression_multiply(CbScope *scope, CbExpression a, CbExpression b);
CbExpression cb_expression_divide(CbScope *scope, CbExpression a, CbExpression b);
CbExpression cb_expression_derivative(CbScope *scope, CbExpression expression, int variable);

/* Straight-line code for several expressions, which share their common work. It does not need its
 * scope afterwards. It holds its own registers, so one thread uses it at a time. */
typedef struct CbProgram CbProgram;

CbProgram *cb_program_compile(const CbScope *scope, int output_count, const CbExpression *outputs,
                              CbError *error);
void cb_program_destroy(CbProgram **handle);

/* Variable v at point i is inputs[v].values[i * inputs[v].stride]: a stride of 0 repeats a value.
 */
typedef struct {
  const double *values;
  int stride;
} CbInput;

/* inputs[variables]; outputs[count][output_count]. */
void cb_program_evaluate(CbProgram *program, int count, const CbInput *inputs, double *outputs);

/* One point: variables[variables]; outputs[output_count]. */
void cb_program_evaluate_point(CbProgram *program, const double *variables, double *outputs);

#endif
