/* Reading Gmsh's files. PETSc has a reader, but a case is checked before PETSc is started. */
#include "mesh/box.h"
#include "mesh/given.h"
#include "support/status.h"
#include <ctype.h>
#include <gsl/gsl_sort_int.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
  int dimension, group, nodes[CF_MAX_CORNERS]; /* group 0 is none */
} Element;

typedef struct {
  FILE *stream;
  CfError *error;
  CfStatus status; /* after a failure, reads give zeros */
  int line;
  char word[256];
  bool is_version_4;

  CfFaceTable places;   /* from a node's tag to its place in `nodes` */
  CfFaceTable entities; /* from a dimension and an entity's tag to its first group */
  CfFaceTable groups;   /* from a dimension and a group's tag to its place in `names` */
  CfMesh nodes;
  int name_count, name_capacity, element_count, element_capacity;
  CfWallName *names;
  Element *elements;
} Reader;

#define REFUSE(reader, format, ...)                                                                \
  ((reader)->status = (reader)->status ? (reader)->status                                          \
                                       : CF_FAIL((reader)->error, CF_BAD_INPUT, "mesh.file",       \
                                                 "line %d: " format, (reader)->line, __VA_ARGS__))

static void attempt(Reader *reader, CfStatus status) {
  if (reader->status == CF_OK) reader->status = status;
}

/* Quotes hold spaces, and are dropped. False at the file's end. */
static bool next_word(Reader *reader) {
  int c;
  size_t length = 0;
  reader->word[0] = '\0';
  if (reader->status) return false;
  while (isspace(c = getc(reader->stream))) reader->line += c == '\n';
  for (bool is_quoted = false; c != EOF && c != '\n' && (is_quoted || !isspace(c));
       c = getc(reader->stream))
    if (c == '"')
      is_quoted = !is_quoted;
    else if (length + 1 < sizeof reader->word)
      reader->word[length++] = (char)c;
  reader->word[length] = '\0';
  if (c != EOF) ungetc(c, reader->stream);
  return length > 0 || c != EOF;
}

static double number(Reader *reader) {
  if (!next_word(reader)) REFUSE(reader, "%s", "the file ends too soon");
  char *end;
  const double value = strtod(reader->word, &end);
  if (end == reader->word || *end || !isfinite(value))
    REFUSE(reader, "expected a number, not '%.40s'", reader->word);
  return reader->status ? 0 : value;
}

static int whole(Reader *reader, int least) {
  const double value = number(reader);
  if (value != floor(value) || value < least || value >= INT_MAX)
    REFUSE(reader, "'%.40s' is no valid count or tag", reader->word);
  return reader->status ? 0 : (int)value;
}

static void skip(Reader *reader, int count) {
  for (int i = 0; i < count && !reader->status; i++) number(reader);
}

static void read_format(Reader *reader) {
  const double version = number(reader);
  reader->is_version_4 = version == 4.1;
  if (!reader->is_version_4 && (version < 2 || version > 2.2))
    REFUSE(reader, "Gmsh's format %g is not read; save it in 4.1 or 2.2", version);
  if (whole(reader, 0)) REFUSE(reader, "%s", "the file is binary; save it as text, without -bin");
  skip(reader, 1);
}

static void enter(Reader *reader, CfFaceTable *table, int dimension, int tag, int value) {
  const int key[2] = {dimension, tag};
  if (cf_face_table_find(table, 2, key) >= 0) REFUSE(reader, "the tag %d is used twice", tag);
  if (!reader->status) attempt(reader, cf_face_table_insert(table, 2, key, value, reader->error));
}

static void read_names(Reader *reader) {
  for (int left = whole(reader, 0); left > 0 && !reader->status; left--) {
    const int dimension = whole(reader, 0), tag = whole(reader, 0);
    enter(reader, &reader->groups, dimension, tag, reader->name_count);
    next_word(reader);
    if (strlen(reader->word) >= CF_WALL_NAME_SIZE)
      REFUSE(reader, "'%.40s...' is too long", reader->word);
    if (!reader->status)
      attempt(reader, CF_RESERVE(reader->names, reader->name_capacity, reader->name_count + 1,
                                 reader->error));
    if (!reader->status)
      memcpy(reader->names[reader->name_count++].name, reader->word, CF_WALL_NAME_SIZE);
  }
}

static void read_entities(Reader *reader) {
  int counts[CF_MAX_CORNERS];
  for (int dimension = 0; dimension < CF_MAX_CORNERS; dimension++)
    counts[dimension] = whole(reader, 0);
  for (int dimension = 0; dimension < CF_MAX_CORNERS; dimension++)
    for (int i = 0; i < counts[dimension] && !reader->status; i++) {
      const int tag = whole(reader, 0);
      skip(reader, dimension ? 6 : 3);
      const int groups = whole(reader, 0);
      if (groups) enter(reader, &reader->entities, dimension, tag, abs(whole(reader, 1 - INT_MAX)));
      skip(reader, groups - 1);
      if (dimension) skip(reader, whole(reader, 0));
    }
}

static void read_point(Reader *reader) {
  double x[3];
  for (int axis = 0; axis < 3; axis++) x[axis] = number(reader);
  if (!reader->status) attempt(reader, cf_mesh_add_vertex(&reader->nodes, x, reader->error));
}

static void read_nodes(Reader *reader) {
  const int blocks = whole(reader, 0);
  if (reader->is_version_4) skip(reader, 3);
  for (int block = 0; block < blocks && !reader->status; block++) {
    int count = 1, parameters = 0;
    if (reader->is_version_4) {
      parameters = whole(reader, 0);
      skip(reader, 1);
      parameters *= whole(reader, 0) > 0;
      count = whole(reader, 0);
    }
    for (int i = 0; i < count && !reader->status; i++)
      enter(reader, &reader->places, 0, whole(reader, 0), reader->nodes.vertex_count + i);
    for (int i = 0; i < count && !reader->status; i++) {
      read_point(reader);
      skip(reader, parameters);
    }
  }
}

static void read_element(Reader *reader, int type, int group) {
  Element element = {.group = group};
  while (element.dimension < CF_MAX_CORNERS && cf_gmsh_type(element.dimension) != type)
    element.dimension++;
  if (element.dimension == CF_MAX_CORNERS)
    REFUSE(reader, "elements of type %d are not read; mesh with triangles or tetrahedra of order 1",
           type);
  for (int i = 0; i <= element.dimension && !reader->status; i++) {
    element.nodes[i] = cf_face_table_find(&reader->places, 2, (int[]){0, whole(reader, 0)});
    if (element.nodes[i] < 0) REFUSE(reader, "there is no node %.40s", reader->word);
  }
  if (!reader->status)
    attempt(reader, CF_RESERVE(reader->elements, reader->element_capacity,
                               reader->element_count + 1, reader->error));
  if (!reader->status) reader->elements[reader->element_count++] = element;
}

static void read_elements(Reader *reader) {
  const int blocks = whole(reader, 0);
  if (reader->is_version_4) skip(reader, 3);
  for (int block = 0; block < blocks && !reader->status; block++) {
    const int first = whole(reader, 0), second = whole(reader, 0), third = whole(reader, 0);
    if (!reader->is_version_4) { /* its number, its type, and how many tags follow */
      const int group = third ? abs(whole(reader, 1 - INT_MAX)) : 0;
      skip(reader, third - 1);
      read_element(reader, second, group);
      continue;
    }
    const int group = cf_face_table_find(&reader->entities, 2, (int[]){first, second});
    for (int left = whole(reader, 0); left > 0 && !reader->status; left--) {
      skip(reader, 1);
      read_element(reader, third, group < 0 ? 0 : group);
    }
  }
}

static void read_sections(Reader *reader) {
  static const struct {
    const char *name;
    void (*read)(Reader *reader);
  } sections[] = {{"$MeshFormat", read_format},
                  {"$PhysicalNames", read_names},
                  {"$Entities", read_entities},
                  {"$Nodes", read_nodes},
                  {"$Elements", read_elements}};
  if (!next_word(reader) || strcmp(reader->word, sections[0].name) != 0)
    REFUSE(reader, "%s", "this is no Gmsh mesh: it does not start with $MeshFormat");
  do {
    if (strcmp(reader->word, "$PartitionedEntities") == 0)
      REFUSE(reader, "%s", "the mesh is partitioned; save it whole");
    for (size_t i = 0; i < sizeof sections / sizeof *sections; i++) {
      if (strcmp(reader->word, sections[i].name) != 0) continue;
      sections[i].read(reader);
      if (!next_word(reader) || strncmp(reader->word, "$End", 4) != 0)
        REFUSE(reader, "%s does not end where its counts say", sections[i].name);
    }
  } while (next_word(reader));
}

/* Nodes that no cell has are dropped. numbers[node] arrives zeroed, and counts from 1. */
static CfStatus take_cells(const Reader *reader, int *numbers, CfMesh *mesh) {
  const Element *const end = reader->elements + reader->element_count, *last = NULL;
  for (const Element *element = reader->elements; element < end; element++)
    if (element->dimension > mesh->box.dimension) mesh->box.dimension = element->dimension;
  if (mesh->box.dimension < 2)
    return CF_FAIL(reader->error, CF_BAD_INPUT, "mesh.file",
                   "it has no triangles or tetrahedra; Gmsh saves only those in a physical group, "
                   "if there is any");
  for (const Element *element = reader->elements; element < end; element++) {
    /* Format 2.2 repeats a cell for each of its groups. */
    if (element->dimension < mesh->box.dimension ||
        (last && memcmp(last->nodes, element->nodes, sizeof last->nodes) == 0))
      continue;
    last = element;
    int vertices[CF_MAX_CORNERS];
    for (int i = 0; i <= element->dimension; i++) {
      const int node = element->nodes[i];
      if (!numbers[node])
        CF_TRY(cf_mesh_add_vertex(mesh, reader->nodes.points[node], reader->error));
      if (!numbers[node]) numbers[node] = mesh->vertex_count;
      vertices[i] = numbers[node] - 1;
    }
    CF_TRY(cf_mesh_add_cell(mesh, vertices, reader->error));
  }
  return cf_box_check_size(mesh->cell_count, "mesh.file", reader->error);
}

/* A facet in several groups takes the first. A group without a name goes by its tag. */
static CfStatus name_facets(const Reader *reader, const int *numbers, CfGivenMesh *given,
                            CfFaceTable *named) {
  const int count = given->mesh.box.dimension;
  for (int i = 0; i < reader->element_count; i++) {
    const Element *element = &reader->elements[i];
    if (element->dimension != count - 1 || !element->group) continue;
    int vertices[CF_MAX_DIMENSION];
    for (int j = 0; j < count; j++) vertices[j] = numbers[element->nodes[j]] - 1;
    gsl_sort_int(vertices, 1, count);
    if (vertices[0] < 0 || cf_face_table_find(named, count, vertices) >= 0) continue;
    const int place = cf_face_table_find(&reader->groups, 2, (int[]){count - 1, element->group});
    char tag[16];
    snprintf(tag, sizeof tag, "%d", element->group);
    const int wall = cf_given_wall(given, place < 0 ? tag : reader->names[place].name);
    if (wall < 0)
      return CF_FAIL(reader->error, CF_BAD_INPUT, "mesh.file", "it has too many named boundaries");
    CF_TRY(cf_face_table_insert(named, count, vertices, wall, reader->error));
  }
  return CF_OK;
}

CfStatus cf_gmsh_read(FILE *stream, CfGivenMesh *given, CfError *error) {
  Reader reader = {.stream = stream, .error = error, .line = 1};
  CfFaceTable named = {0};
  int *numbers = NULL;
  read_sections(&reader);
  if (!reader.status) reader.status = CF_ALLOCATE(numbers, reader.nodes.vertex_count, error);
  if (!reader.status) reader.status = take_cells(&reader, numbers, &given->mesh);
  if (!reader.status) reader.status = name_facets(&reader, numbers, given, &named);
  if (!reader.status) reader.status = cf_given_finish(given, &named, error);
  free(numbers);
  free(reader.names);
  free(reader.elements);
  cf_mesh_clear(&reader.nodes);
  CfFaceTable *tables[] = {&named, &reader.places, &reader.entities, &reader.groups};
  for (size_t i = 0; i < sizeof tables / sizeof(CfFaceTable *); i++) cf_face_table_clear(tables[i]);
  return reader.status;
}
