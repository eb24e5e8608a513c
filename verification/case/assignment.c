#include "case/assignment.h"

#include "case/constants.h"
#include "case/overlay.h"
#include "case/schema.h"
#include "case/sweep.h"
#include "support/text.h"

#include <stdlib.h>
#include <string.h>

static char *key_of(const char *assignment) {
  return cb_format("%.*s", (int)strcspn(assignment, "="), assignment);
}

static char *origin_of(const char *assignment) {
  return cb_format("--set %.200s", assignment);
}

/* These decide which studies and parts there are, and that is settled before --set applies. */
static bool check_settable(const char *path, CbError *error) {
  char *first = cb_format("%.*s", (int)strcspn(path, "."), path);
  const CbSchema *schema = cb_schema_child(&cb_case_schema, first);
  free(first);
  return !schema || !(schema->flags & CB_NOT_TIER) ||
         cb_fail(error, CB_BAD_INPUT, "%s can be given in the case file only", schema->key);
}

static json_t *hold(CbDocument *document, json_t *root, const char *path, json_t *value,
                    const char *origin) {
  if (json_is_null(value)) return cb_sweep_replace(document, root, path, value, true);
  json_t *values = cb_document_adopt(document, json_pack("[O]", value), origin);
  root = cb_sweep_replace(document, root, path, values, true);
  json_decref(values);
  return root;
}

static json_t *apply(CbDocument *document, json_t *root, const char *path, const char *text,
                     const char *origin, CbError *error) {
  static const char sweep[] = "sweep.";
  json_t *value = cb_document_parse_value(document, text, origin, error);
  if (!value || !check_settable(path, error)) return NULL;
  const bool sweeps = cb_starts_with(path, sweep);
  if (sweeps) path += strlen(sweep);
  if (!cb_schema_at(path, error)) return NULL;
  CbError ignored;
  if (!cb_constants_check_path(root, path, &ignored)) return root;
  if (sweeps) return cb_sweep_replace(document, root, path, value, false);
  root = cb_overlay_assign(document, root, path, value, origin, error);
  if (!root || !cb_schema_check(document, root, false, error)) return NULL;
  return hold(document, root, path, value, origin);
}

json_t *cb_assignment_apply(CbDocument *document, json_t *root, const char *assignment,
                            CbError *error) {
  const char *equals = strchr(assignment, '=');
  char *path = key_of(assignment), *origin = origin_of(assignment);
  json_t *result = NULL;
  if (equals && equals[1])
    result = apply(document, root, path, equals + 1, origin, error);
  else
    cb_error_set(error, CB_BAD_INPUT, "expected KEY=VALUE, as in mesh.h=0.05");
  if (!result) cb_error_locate(error, "%s", origin);
  free(path);
  free(origin);
  return result;
}

bool cb_assignment_check_constant(const json_t *root, const char *assignment, CbError *error) {
  char *key = key_of(assignment), *origin = origin_of(assignment);
  const char *path = cb_starts_with(key, "sweep.") ? strchr(key, '.') + 1 : key;
  const bool known = cb_constants_check_path(root, path, error);
  if (!known) cb_error_locate(error, "%s", origin);
  free(key);
  free(origin);
  return known;
}
