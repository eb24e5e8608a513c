/* Recursive descent, from the loosest binding to the tightest:
 *
 *   disjunction = conjunction {"or" conjunction}
 *   conjunction = negation {"and" negation}
 *   negation    = "not" negation | comparison
 *   comparison  = sum {("<" | "<=" | ">" | ">=" | "==" | "!=") sum}
 *   sum         = product {("+" | "-") product}
 *   product     = factor {("*" | "/") factor}
 *   factor      = ("+" | "-") factor | atom ["^" factor]
 *   atom        = number | name | name "(" disjunction {"," disjunction} ")" | "(" disjunction ")"
 *
 * After an error every rule returns at once, with a value that is not used. */
#include "expression/scope.h"
#include "support/text.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

typedef struct Parser {
  CbScope *scope;
  const char *text, *cursor;
  const CbName *definition;   /* whose text this is, or NULL */
  const struct Parser *outer; /* the parser that met the definition's name */
  int depth;
  bool failed;
  CbError *error;
} Parser;

typedef CbExpression Rule(Parser *parser);
static Rule disjunction, factor;
static CbExpression parse_text(Parser *parser);

/* Ends the message that the caller has begun, by quoting the text. */
static CbExpression stop(Parser *parser) {
  enum { QUOTED = 70 };
  cb_error_append(parser->error, " in \"%.*s%s\"", QUOTED, parser->text,
                  strlen(parser->text) > QUOTED ? "..." : "");
  parser->failed = true;
  return CB_ZERO;
}

#define REFUSE(parser, ...) (cb_error_set((parser)->error, CB_BAD_INPUT, __VA_ARGS__), stop(parser))

static CbExpression expected(Parser *parser, const char *what) {
  if (parser->failed) return CB_ZERO;
  if (!*parser->cursor) return REFUSE(parser, "expected %s at the end", what);
  return REFUSE(parser, "expected %s at '%.12s'", what, parser->cursor);
}

static bool is_name_character(char c) {
  return isalnum((unsigned char)c) || c == '_';
}

static void skip_spaces(Parser *parser) {
  while (isspace((unsigned char)*parser->cursor)) parser->cursor++;
}

static bool accept(Parser *parser, const char *token) {
  skip_spaces(parser);
  if (parser->failed || !cb_starts_with(parser->cursor, token)) return false;
  const char *after = parser->cursor + strlen(token);
  if (is_name_character(*token) && is_name_character(*after)) return false;
  parser->cursor = after;
  return true;
}

static CbExpression nested(Parser *parser, Rule *rule) {
  if (parser->depth >= CB_MAX_EXPRESSION_DEPTH)
    return REFUSE(parser, "nesting deeper than the limit of %d", CB_MAX_EXPRESSION_DEPTH);
  parser->depth++;
  const CbExpression result = rule(parser);
  parser->depth--;
  return result;
}

static CbExpression number(Parser *parser) {
  char *end;
  const double value = strtod(parser->cursor, &end);
  const size_t length = (size_t)(end - parser->cursor);
  if (length == 0 || strspn(parser->cursor, "0123456789.eE+-") < length)
    return expected(parser, "a decimal number");
  if (isinf(value))
    return REFUSE(parser, "the number %.*s is too large", (int)length, parser->cursor);
  parser->cursor = end;
  return cb_expression_constant(parser->scope, value);
}

/* Appends "a -> b -> ", from the definition where the cycle starts to the innermost one. */
static void append_cycle(const Parser *parser, const CbName *start, CbError *error) {
  if (parser->definition != start) append_cycle(parser->outer, start, error);
  cb_error_append(error, "%s -> ", parser->definition->name);
}

static CbExpression definition(Parser *parser, CbName *name) {
  if (name->state == CB_PARSING) {
    cb_error_set(parser->error, CB_BAD_INPUT, "a definition that depends on itself: ");
    append_cycle(parser, name, parser->error);
    cb_error_append(parser->error, "%s", name->name);
    parser->failed = true;
    return CB_ZERO;
  }
  Parser inner = *parser;
  inner.text = inner.cursor = name->text;
  inner.definition = name;
  inner.outer = parser;
  name->state = CB_PARSING;
  name->expression = nested(&inner, parse_text);
  name->state = inner.failed ? CB_UNPARSED : CB_PARSED;
  parser->failed = inner.failed;
  if (inner.failed && name->origin) cb_error_locate(parser->error, "%s", name->origin);
  return name->expression;
}

static CbExpression reference(Parser *parser, const char *word) {
  CbName *name = cb_scope_find(parser->scope, word);
  if (name) return name->state == CB_PARSED ? name->expression : definition(parser, name);
  CbNearest nearest = {.word = word};
  for (int i = 0; i < parser->scope->name_count; i++)
    cb_nearest_offer(&nearest, parser->scope->names[i].name);
  return REFUSE(parser, "unknown name '%.80s' (the nearest is '%s')", word, nearest.best);
}

static CbExpression miscounted(Parser *parser, const char *word, int fewest, int most, int count) {
  if (fewest != most)
    return REFUSE(parser, "%s takes %d to %d arguments, not %d,", word, fewest, most, count);
  return REFUSE(parser, "%s takes %d argument%s, not %d,", word, most, most == 1 ? "" : "s", count);
}

static CbExpression apply(Parser *parser, const char *word, int count,
                          const CbExpression *arguments) {
  CbNearest nearest = {.word = word};
  for (int i = parser->scope->callable_count - 1; i >= 0; i--) {
    const CbCallable *callable = &parser->scope->callables[i];
    cb_nearest_offer(&nearest, callable->name);
    if (strcmp(word, callable->name) != 0) continue;
    if (count != callable->arity)
      return miscounted(parser, word, callable->arity, callable->arity, count);
    return cb_graph_intern(parser->scope,
                           (CbNode){CB_CALL, {arguments[0], arguments[1], arguments[2]}, i});
  }
  for (const CbBuiltin *builtin = cb_builtins; builtin->name; builtin++) {
    cb_nearest_offer(&nearest, builtin->name);
    if (strcmp(word, builtin->name) != 0) continue;
    if (count < builtin->fewest || count > builtin->most)
      return miscounted(parser, word, builtin->fewest, builtin->most, count);
    return cb_builtin_apply(parser->scope, builtin, count, arguments);
  }
  return REFUSE(parser, "unknown function '%.80s' (the nearest is '%s')", word, nearest.best);
}

static CbExpression call(Parser *parser, const char *word) {
  CbExpression arguments[CB_MAX_BUILTIN_ARGUMENTS] = {CB_ZERO};
  int count = 0;
  do {
    if (count == CB_MAX_BUILTIN_ARGUMENTS) return REFUSE(parser, "more than %d arguments", count);
    arguments[count++] = nested(parser, disjunction);
  } while (accept(parser, ","));
  if (accept(parser, ")")) return apply(parser, word, count, arguments);
  return expected(parser, *parser->cursor ? "',' or ')'"
                                          : "')' (within YAML's [ ] or { }, quote an expression "
                                            "that has a comma)");
}

static CbExpression named(Parser *parser) {
  const char *end = parser->cursor;
  while (is_name_character(*end) || (*end == '.' && is_name_character(end[1]))) end++;
  char *word = cb_format("%.*s", (int)(end - parser->cursor), parser->cursor);
  parser->cursor = end;
  const CbExpression result = accept(parser, "(") ? call(parser, word) : reference(parser, word);
  free(word);
  return result;
}

static CbExpression atom(Parser *parser) {
  if (accept(parser, "(")) {
    const CbExpression inside = nested(parser, disjunction);
    return accept(parser, ")") ? inside : expected(parser, "')'");
  }
  const char next = *parser->cursor;
  if (isdigit((unsigned char)next) || next == '.') return number(parser);
  return is_name_character(next) ? named(parser) : expected(parser, "a number, a name or '('");
}

static CbExpression factor(Parser *parser) {
  if (accept(parser, "+")) return nested(parser, factor);
  if (accept(parser, "-")) return cb_graph_unary(parser->scope, CB_NEGATE, nested(parser, factor));
  const CbExpression base = atom(parser);
  if (accept(parser, "**")) return REFUSE(parser, "a power is written '^', not '**',");
  if (!accept(parser, "^")) return base;
  return cb_graph_binary(parser->scope, CB_POWER, base, nested(parser, factor));
}

static CbExpression product(Parser *parser) {
  CbExpression result = factor(parser);
  for (bool times; (times = accept(parser, "*")) || accept(parser, "/");)
    result =
        cb_graph_binary(parser->scope, times ? CB_MULTIPLY : CB_DIVIDE, result, factor(parser));
  return result;
}

static CbExpression sum(Parser *parser) {
  CbExpression result = product(parser);
  for (bool plus; (plus = accept(parser, "+")) || accept(parser, "-");)
    result = cb_graph_binary(parser->scope, plus ? CB_ADD : CB_SUBTRACT, result, product(parser));
  return result;
}

static CbExpression is_false(CbScope *scope, CbExpression a) {
  return cb_graph_binary(scope, CB_EQUAL, a, CB_ZERO);
}

static CbExpression is_true(CbScope *scope, CbExpression a) {
  return is_false(scope, is_false(scope, a));
}

typedef struct {
  const char *token;
  CbOperation operation;
  bool swapped, negated;
} Relation;

static const Relation *accept_relation(Parser *parser) {
  static const Relation relations[] = {
      {"<=", CB_LESS_EQUAL, false, false}, {">=", CB_LESS_EQUAL, true, false},
      {"<", CB_LESS, false, false},        {">", CB_LESS, true, false},
      {"==", CB_EQUAL, false, false},      {"!=", CB_EQUAL, false, true}};
  for (int i = 0; i < CB_LENGTH(relations); i++)
    if (accept(parser, relations[i].token)) return &relations[i];
  return NULL;
}

/* a < b < c means a < b and b < c. */
static CbExpression comparison(Parser *parser) {
  CbExpression left = sum(parser), result = left, all = CB_ONE;
  for (const Relation *relation; (relation = accept_relation(parser));) {
    const CbExpression right = sum(parser);
    CbExpression holds =
        cb_graph_binary(parser->scope, relation->operation, relation->swapped ? right : left,
                        relation->swapped ? left : right);
    if (relation->negated) holds = is_false(parser->scope, holds);
    result = all = cb_graph_binary(parser->scope, CB_MULTIPLY, all, holds);
    left = right;
  }
  return result;
}

static CbExpression negation(Parser *parser) {
  if (accept(parser, "not")) return is_false(parser->scope, nested(parser, negation));
  return comparison(parser);
}

static CbExpression connect(Parser *parser, const char *word, CbOperation operation, Rule *rule) {
  CbExpression result = rule(parser);
  while (accept(parser, word)) {
    const CbExpression right = is_true(parser->scope, rule(parser));
    result = cb_graph_binary(parser->scope, operation, is_true(parser->scope, result), right);
  }
  return result;
}

static CbExpression conjunction(Parser *parser) {
  return connect(parser, "and", CB_MIN, negation);
}

static CbExpression disjunction(Parser *parser) {
  return connect(parser, "or", CB_MAX, conjunction);
}

static CbExpression parse_text(Parser *parser) {
  if (strlen(parser->text) > CB_MAX_EXPRESSION_LENGTH)
    return REFUSE(parser, "more than the limit of %d characters", CB_MAX_EXPRESSION_LENGTH);
  const CbExpression result = disjunction(parser);
  skip_spaces(parser);
  return *parser->cursor ? expected(parser, "an operator") : result;
}

bool cb_expression_parse(CbScope *scope, const char *text, CbExpression *expression,
                         CbError *error) {
  Parser parser = {.scope = scope, .text = text, .cursor = text, .error = error};
  *expression = parse_text(&parser);
  return !parser.failed && cb_scope_check_size(scope, error);
}

bool cb_expression_number(CbScope *scope, const char *text, double *value, CbError *error) {
  CbExpression expression;
  if (!cb_expression_parse(scope, text, &expression, error)) return false;
  if (cb_expression_is_constant(scope, expression, value)) return true;
  const char *cause = "a function of the solution";
  for (int i = scope->name_count - 1; i >= 0; i--) {
    const CbNode *node = &scope->nodes[scope->names[i].expression];
    if (!scope->names[i].text && node->operation == CB_VARIABLE &&
        cb_expression_uses_variable(scope, expression, (int)node->value))
      cause = scope->names[i].name;
  }
  return cb_fail(error, CB_BAD_INPUT, "expected a constant, but \"%.70s\" depends on %s", text,
                 cause);
}
