/* A YAML file as a Jansson tree that knows where each node came from.
 *
 * Maps keep their order. Every scalar is a string, except that a plain `null`, `~` or empty value
 * is JSON's null. Aliases and `<<` merge keys are resolved; an alias shares its anchor's nodes, so
 * copy before changing. All errors are CB_BAD_INPUT. */
#ifndef CB_CASE_DOCUMENT_H
#define CB_CASE_DOCUMENT_H

#include "support/json.h"

enum {
  CB_MAX_DOCUMENT_BYTES = 4 << 20,
  CB_MAX_DOCUMENT_DEPTH = 32,
  CB_MAX_DOCUMENT_NODES = 200000 /* with aliases expanded */
};

typedef struct CbDocument CbDocument;

/* NULL on failure. `name` stands for the file in messages. */
CbDocument *cb_document_read(const char *path, CbError *error);
CbDocument *cb_document_parse(const char *name, const char *text, CbError *error);
void cb_document_destroy(CbDocument **document);

/* Reads another file into a tree that the document owns. NULL on failure. */
json_t *cb_document_read_further(CbDocument *document, const char *path, CbError *error);

/* Borrowed: json_incref what must outlive the document. */
json_t *cb_document_root(const CbDocument *document);
const char *cb_document_name(const CbDocument *document);

/* "file:line"; for a map's value, the line of its key. A node that the document does not know
 * (NULL and JSON's null among them) gives the file alone. */
const char *cb_document_origin(const CbDocument *document, const json_t *node);

/* The origin of a map's member, even a null one; that of the map if there is no such member. */
const char *cb_document_key_origin(const CbDocument *document, const json_t *map, const char *key);

/* A new string: a path from the directory of the file in which the node stands, unless --set gave
 * it. */
char *cb_document_path(const CbDocument *document, const json_t *node, const char *path);

/* Tells the document the origin of a node made later, and returns the node. The document takes a
 * reference of its own. */
json_t *cb_document_adopt(CbDocument *document, json_t *node, const char *origin);

/* Sets a map's member, and records where its key stood. */
void cb_document_set(CbDocument *document, json_t *map, const char *key, json_t *value,
                     const char *origin);

/* Parses more YAML, such as a value from the command line, into a tree that the document owns.
 * All of its nodes have the given origin. NULL on failure. */
json_t *cb_document_parse_value(CbDocument *document, const char *text, const char *origin,
                                CbError *error);

/* Sets an error at a node. cb_document_fail does so as an expression that is false. */
void cb_document_blame(const CbDocument *document, const json_t *node, CbError *error,
                       const char *format, ...) CB_PRINTF(4);
#define cb_document_fail(...) (cb_document_blame(__VA_ARGS__), false)

/* Requires a node to be a JSON_OBJECT, JSON_ARRAY or JSON_STRING. `what` names it in messages. */
bool cb_document_expect(const CbDocument *document, const json_t *node, json_type type,
                        const char *what, CbError *error);

/* Requires a map whose keys are all among `keys`, which ends in NULL. Names the nearest if not. */
bool cb_document_check_keys(const CbDocument *document, const json_t *map, const char *what,
                            const char *const *keys, CbError *error);

/* Requires one of `words`, which ends in NULL, and gives its place. A NULL node leaves *index. */
bool cb_document_choice(const CbDocument *document, const json_t *node, const char *what,
                        const char *const *words, int *index, CbError *error);

/* Requires true or false (or yes, no, on, off). A NULL node leaves *value. */
bool cb_document_flag(const CbDocument *document, const json_t *node, const char *what, bool *value,
                      CbError *error);

/* Requires a file's root to be a map whose `format`, if given, this program can read. */
bool cb_document_check_format(const CbDocument *document, const json_t *root, CbError *error);

#endif
