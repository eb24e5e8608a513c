/* The inside of a scope, for this folder alone. */
#ifndef CB_EXPRESSION_SCOPE_H
#define CB_EXPRESSION_SCOPE_H

#include "expression/expression.h"
#include "expression/operation.h"

#include <jansson.h>

enum { CB_NOT_A_NUMBER = 2 }; /* the node after CB_ZERO and CB_ONE */

/* A node's operands come before it, so a pass in the order of the nodes needs no recursion. */
typedef struct {
  CbOperation operation;
  CbExpression operands[CB_MAX_ARGUMENTS]; /* CB_ZERO where unused */
  double value; /* a constant; or the number of a variable or of a caller's function */
} CbNode;

typedef struct {
  char *name;
  char *text;   /* of a definition; else NULL */
  char *origin; /* may be NULL */
  enum { CB_UNPARSED, CB_PARSING, CB_PARSED } state;
  CbExpression expression;
} CbName;

typedef struct {
  char *name;
  int arity;
  CbCallback *callback;
  void *context;
} CbCallable;

struct CbScope {
  CbNode *nodes;
  int node_count;
  bool overflowed;
  int *buckets; /* open addressing: a node's number plus one, or 0 */
  int bucket_count;

  CbName *names;
  int name_count;
  json_t *name_numbers;
  int variable_count;

  CbCallable *callables;
  int callable_count;
};

/* NULL if there is none. */
CbName *cb_scope_find(const CbScope *scope, const char *name);

/* False, with the error set, if the scope has run out of nodes. */
bool cb_scope_check_size(const CbScope *scope, CbError *error);

/* The number of the node that equals this one, which is added if it is new. */
CbExpression cb_graph_intern(CbScope *scope, CbNode node);

/* An operation, simplified only in ways that keep a NaN: unlike cb_expression_multiply, this does
 * not take 0 * x for 0. */
CbExpression cb_graph_apply(CbScope *scope, CbOperation operation, CbExpression a, CbExpression b,
                            CbExpression c);
CbExpression cb_graph_unary(CbScope *scope, CbOperation operation, CbExpression a);
CbExpression cb_graph_binary(CbScope *scope, CbOperation operation, CbExpression a, CbExpression b);

/* Flags, one a node, for what the roots depend on. The caller frees them. */
bool *cb_graph_reach(const CbScope *scope, int count, const CbExpression *roots);

/* A built-in function of `fewest` to `most` arguments. */
typedef struct {
  const char *name;
  int fewest, most;
  CbOperation operation;
  CbExpression (*expand)(CbScope *scope, const CbExpression *arguments); /* replaces `operation` */
} CbBuiltin;

enum { CB_MAX_BUILTIN_ARGUMENTS = 32 };
extern const CbBuiltin cb_builtins[]; /* ends with a NULL name */

CbExpression cb_builtin_apply(CbScope *scope, const CbBuiltin *builtin, int count,
                              const CbExpression *arguments);

#endif
