/* Reading Gmsh's files. PETSc has a reader, but a case is checked before PETSc is started. */
#include "mesh/box.h"
#include "mesh/gmsh_stream.h"
#include "mesh/imported.h"
#include <gsl/gsl_sort_int.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>

enum { ANY_TAG = 1 - INT_MAX };

/* It is listed once for each of its groups, as format 2.2 does. Group 0 is none. */
typedef struct {
  int dimension, group, nodes[CF_MAX_CORNERS];
} Element;

typedef struct {
  CfGmshStream in;
  bool is_version_4;

  CfFaceTable places; /* from a node's tag to its place in `nodes` */
  CfFaceTable
      entities;       /* from a dimension, an entity's tag and a count from 0 to that group of it */
  CfFaceTable groups; /* from a dimension and a group's tag to its place in `names` */
  CfMesh nodes;
  int name_count, name_capacity, element_count, element_capacity;
  CfWallName *names;
  Element *elements;
} Reader;

static bool is_sound(const Reader *reader) {
  return reader->in.status == CF_OK;
}

static void skip_reals(Reader *reader, int count) {
  for (int i = 0; i < count && is_sound(reader); i++) cf_gmsh_real(&reader->in);
}

static void skip_ints(Reader *reader, int count) {
  for (int i = 0; i < count && is_sound(reader); i++) cf_gmsh_int(&reader->in, ANY_TAG);
}

static void read_format(Reader *reader) {
  const double version = cf_gmsh_real(&reader->in);
  reader->is_version_4 = version == 4.1;
  if (!reader->is_version_4 && (version < 2 || version > 2.2))
    cf_gmsh_refuse(&reader->in, "Gmsh's format %g is not read; save it in 4.1 or 2.2", version);
  cf_gmsh_read_encoding(&reader->in);
}

static void enter(Reader *reader, CfFaceTable *table, int count, const int *key, int value) {
  if (cf_face_table_find(table, count, key) >= 0)
    cf_gmsh_refuse(&reader->in, "the tag %d is used twice", key[1]);
  if (is_sound(reader))
    reader->in.status = cf_face_table_insert(table, count, key, value, reader->in.error);
}

static void read_names(Reader *reader) {
  CfGmshStream *in = &reader->in;
  for (int left = cf_gmsh_int(in, 0); left > 0 && is_sound(reader); left--) {
    const int dimension = cf_gmsh_int(in, 0), tag = cf_gmsh_int(in, 0);
    enter(reader, &reader->groups, 2, (int[]){dimension, tag}, reader->name_count);
    cf_gmsh_word(in);
    if (strlen(in->word) >= CF_WALL_NAME_SIZE)
      cf_gmsh_refuse(in, "'%.40s...' is too long", in->word);
    if (is_sound(reader))
      in->status =
          CF_RESERVE(reader->names, reader->name_capacity, reader->name_count + 1, in->error);
    if (is_sound(reader))
      memcpy(reader->names[reader->name_count++].name, in->word, CF_WALL_NAME_SIZE);
  }
}

static void read_entities(Reader *reader) {
  CfGmshStream *in = &reader->in;
  int counts[CF_MAX_CORNERS];
  cf_gmsh_start_data(in);
  for (int dimension = 0; dimension < CF_MAX_CORNERS; dimension++)
    counts[dimension] = cf_gmsh_size(in);
  for (int dimension = 0; dimension < CF_MAX_CORNERS; dimension++)
    for (int i = 0; i < counts[dimension] && is_sound(reader); i++) {
      const int tag = cf_gmsh_int(in, 0);
      skip_reals(reader, dimension ? 6 : 3);
      for (int n = 0, groups = cf_gmsh_size(in); n < groups && is_sound(reader); n++)
        enter(reader, &reader->entities, 3, (int[]){dimension, tag, n},
              abs(cf_gmsh_int(in, ANY_TAG)));
      if (dimension) skip_ints(reader, cf_gmsh_size(in));
    }
}

static void read_point(Reader *reader) {
  double x[3];
  for (int axis = 0; axis < 3; axis++) x[axis] = cf_gmsh_real(&reader->in);
  if (is_sound(reader)) reader->in.status = cf_mesh_add_vertex(&reader->nodes, x, reader->in.error);
}

static void read_listed_nodes(Reader *reader, bool is_parametric) {
  CfGmshStream *in = &reader->in;
  int left = cf_gmsh_int(in, 0);
  for (cf_gmsh_start_data(in); left > 0 && is_sound(reader); left--) {
    enter(reader, &reader->places, 2, (int[]){0, cf_gmsh_int(in, 0)}, reader->nodes.vertex_count);
    read_point(reader);
    if (!is_parametric) continue;
    const int dimension = cf_gmsh_int(in, 0);
    skip_ints(reader, 1);
    skip_reals(reader, dimension < 3 ? dimension : 0);
  }
}

static void read_parametric_nodes(Reader *reader) {
  read_listed_nodes(reader, true);
}

/* Of format 4.1. The section's other counts are passed over. */
static int read_block_count(CfGmshStream *in) {
  cf_gmsh_start_data(in);
  const int blocks = cf_gmsh_size(in);
  for (int i = 0; i < 3; i++) cf_gmsh_size(in);
  return blocks;
}

static void read_nodes(Reader *reader) {
  CfGmshStream *in = &reader->in;
  if (!reader->is_version_4) read_listed_nodes(reader, false);
  for (int left = reader->is_version_4 ? read_block_count(in) : 0; left > 0 && is_sound(reader);
       left--) {
    const int dimension = cf_gmsh_int(in, 0);
    skip_ints(reader, 1);
    const int parameters = cf_gmsh_int(in, 0) ? dimension : 0, count = cf_gmsh_size(in);
    for (int i = 0; i < count && is_sound(reader); i++)
      enter(reader, &reader->places, 2, (int[]){0, cf_gmsh_size(in)},
            reader->nodes.vertex_count + i);
    for (int i = 0; i < count && is_sound(reader); i++) {
      read_point(reader);
      skip_reals(reader, parameters);
    }
  }
}

static Element read_element(Reader *reader, int type) {
  CfGmshStream *in = &reader->in;
  Element element = {0};
  while (element.dimension < CF_MAX_CORNERS && cf_gmsh_type(element.dimension) != type)
    element.dimension++;
  if (element.dimension == CF_MAX_CORNERS)
    cf_gmsh_refuse(
        in, "elements of type %d are not read; mesh with triangles or tetrahedra of order 1", type);
  for (int i = 0; i <= element.dimension && is_sound(reader); i++) {
    const int tag = reader->is_version_4 ? cf_gmsh_size(in) : cf_gmsh_int(in, 0);
    element.nodes[i] = cf_face_table_find(&reader->places, 2, (int[]){0, tag});
    if (element.nodes[i] < 0) cf_gmsh_refuse(in, "there is no node %d", tag);
  }
  return element;
}

static void add_element(Reader *reader, Element element, int group) {
  element.group = group;
  if (is_sound(reader))
    reader->in.status = CF_RESERVE(reader->elements, reader->element_capacity,
                                   reader->element_count + 1, reader->in.error);
  if (is_sound(reader)) reader->elements[reader->element_count++] = element;
}

/* Text states the type and the number of tags for each element, and binary for a block of them. */
static void read_listed_elements(Reader *reader) {
  CfGmshStream *in = &reader->in;
  int left = cf_gmsh_int(in, 0), type = 0, tags = 0;
  cf_gmsh_start_data(in);
  for (int in_block = 0; left > 0 && is_sound(reader); left--, in_block--) {
    if (!in->is_binary) skip_ints(reader, 1);
    if (in_block == 0) {
      type = cf_gmsh_int(in, 0);
      in_block = in->is_binary ? cf_gmsh_int(in, 1) : 1;
      tags = cf_gmsh_int(in, 0);
    }
    if (in->is_binary) skip_ints(reader, 1);
    const int group = tags ? abs(cf_gmsh_int(in, ANY_TAG)) : 0;
    skip_ints(reader, tags - 1);
    add_element(reader, read_element(reader, type), group);
  }
}

static void read_block(Reader *reader) {
  CfGmshStream *in = &reader->in;
  const int dimension = cf_gmsh_int(in, 0), entity = cf_gmsh_int(in, 0), type = cf_gmsh_int(in, 0);
  for (int left = cf_gmsh_size(in); left > 0 && is_sound(reader); left--) {
    cf_gmsh_size(in);
    const Element element = read_element(reader, type);
    for (int n = 0;; n++) {
      const int group = cf_face_table_find(&reader->entities, 3, (int[]){dimension, entity, n});
      if (group >= 0 || n == 0) add_element(reader, element, group < 0 ? 0 : group);
      if (group < 0) break;
    }
  }
}

static void read_elements(Reader *reader) {
  if (!reader->is_version_4) read_listed_elements(reader);
  for (int left = reader->is_version_4 ? read_block_count(&reader->in) : 0;
       left > 0 && is_sound(reader); left--)
    read_block(reader);
}

static void read_sections(Reader *reader) {
  static const struct {
    const char *name;
    void (*read)(Reader *reader);
  } sections[] = {{"$MeshFormat", read_format},
                  {"$PhysicalNames", read_names},
                  {"$Entities", read_entities},
                  {"$Nodes", read_nodes},
                  {"$ParametricNodes", read_parametric_nodes},
                  {"$Elements", read_elements}};
  CfGmshStream *in = &reader->in;
  if (!cf_gmsh_word(in) || strcmp(in->word, sections[0].name) != 0)
    cf_gmsh_refuse(in, "this is no Gmsh mesh: it does not start with $MeshFormat");
  do {
    if (strcmp(in->word, "$PartitionedEntities") == 0)
      cf_gmsh_refuse(in, "the mesh is partitioned; save it whole");
    for (size_t i = 0; i < sizeof sections / sizeof *sections; i++) {
      if (strcmp(in->word, sections[i].name) != 0) continue;
      sections[i].read(reader);
      if (!cf_gmsh_word(in) || strncmp(in->word, "$End", 4) != 0)
        cf_gmsh_refuse(in, "%s does not end where its counts say", sections[i].name);
    }
  } while (cf_gmsh_word(in));
}

/* Nodes that no cell has are dropped. numbers[node] arrives zeroed, and counts from 1. */
static CfStatus take_cells(const Reader *reader, int *numbers, CfMesh *mesh) {
  const Element *const end = reader->elements + reader->element_count, *last = NULL;
  for (const Element *element = reader->elements; element < end; element++)
    if (element->dimension > mesh->box.dimension) mesh->box.dimension = element->dimension;
  if (mesh->box.dimension < 2)
    return CF_FAIL(reader->in.error, CF_BAD_INPUT, "mesh.file",
                   "it has no triangles or tetrahedra; Gmsh saves only those in a physical group, "
                   "if there is any");
  for (const Element *element = reader->elements; element < end; element++) {
    if (element->dimension < mesh->box.dimension ||
        (last && memcmp(last->nodes, element->nodes, sizeof last->nodes) == 0))
      continue;
    last = element;
    int vertices[CF_MAX_CORNERS];
    for (int i = 0; i <= element->dimension; i++) {
      const int node = element->nodes[i];
      if (!numbers[node])
        CF_TRY(cf_mesh_add_vertex(mesh, reader->nodes.points[node], reader->in.error));
      if (!numbers[node]) numbers[node] = mesh->vertex_count;
      vertices[i] = numbers[node] - 1;
    }
    CF_TRY(cf_mesh_add_cell(mesh, vertices, reader->in.error));
  }
  return cf_box_check_size(mesh->cell_count, "mesh.file", reader->in.error);
}

/* Maps each facet to the wall of all its groups. A group without a name goes by its tag. */
static CfStatus name_facets(const Reader *reader, const int *numbers, CfImportedMesh *imported,
                            CfFaceTable *named) {
  const int count = imported->mesh.box.dimension;
  for (int i = 0; i < reader->element_count; i++) {
    const Element *element = &reader->elements[i];
    if (element->dimension != count - 1 || !element->group) continue;
    int vertices[CF_MAX_DIMENSION];
    for (int j = 0; j < count; j++) vertices[j] = numbers[element->nodes[j]] - 1;
    gsl_sort_int(vertices, 1, count);
    if (vertices[0] < 0) continue;
    const int place = cf_face_table_find(&reader->groups, 2, (int[]){count - 1, element->group});
    char tag[16];
    snprintf(tag, sizeof tag, "%d", element->group);
    const int wall = cf_imported_join(imported, cf_face_table_find(named, count, vertices),
                                      place < 0 ? tag : reader->names[place].name);
    if (wall < 0)
      return CF_FAIL(reader->in.error, CF_BAD_INPUT, "mesh.file",
                     "it has too many named boundaries");
    CF_TRY(cf_face_table_insert(named, count, vertices, wall, reader->in.error));
  }
  return CF_OK;
}

CfStatus cf_gmsh_read(FILE *stream, CfImportedMesh *imported, CfError *error) {
  Reader reader = {.in = {.file = stream, .error = error, .line = 1}};
  CfFaceTable named = {0};
  int *numbers = NULL;
  read_sections(&reader);
  CfStatus status = reader.in.status;
  if (status == CF_OK) status = CF_ALLOCATE(numbers, reader.nodes.vertex_count, error);
  if (status == CF_OK) status = take_cells(&reader, numbers, &imported->mesh);
  if (status == CF_OK) status = name_facets(&reader, numbers, imported, &named);
  if (status == CF_OK) status = cf_imported_finish(imported, &named, error);
  free(numbers);
  free(reader.names);
  free(reader.elements);
  cf_mesh_clear(&reader.nodes);
  CfFaceTable *tables[] = {&named, &reader.places, &reader.entities, &reader.groups};
  for (size_t i = 0; i < sizeof tables / sizeof(CfFaceTable *); i++) cf_face_table_clear(tables[i]);
  return status;
}
