#include "element/space.h"

#include "mesh/periodic.h"
#include "support/status.h"
#include <stdlib.h>

enum { FACES = 1 << CF_MAX_CORNERS };

/* Each node lies inside one face of the cell, named by the bits of its corners. */
typedef struct {
  int face[CF_MAX_NODES];
  int rank[CF_MAX_NODES]; /* among the nodes of its face */
  int size[FACES];
} Layout;

static Layout lay_out(const CfBasis *basis) {
  Layout layout = {0};
  for (int node = 0; node < basis->count; node++) {
    for (int c = 0; c <= basis->dimension; c++)
      if (basis->indices[node][c]) layout.face[node] |= 1 << c;
    layout.rank[node] = layout.size[layout.face[node]]++;
  }
  return layout;
}

/* The corners by ascending master, which is the order that all cells at a face agree on. Returns
 * whether that is not their own order. */
static bool sort_corners(const CfMesh *mesh, int cell, int corners[CF_MAX_CORNERS]) {
  bool is_permuted = false;
  for (int c = 0; c <= mesh->box.dimension; c++) {
    int place = c;
    for (; place > 0 &&
           cf_mesh_master(mesh, cell, corners[place - 1]) > cf_mesh_master(mesh, cell, c);
         place--)
      corners[place] = corners[place - 1];
    corners[place] = c;
    is_permuted |= place < c;
  }
  return is_permuted;
}

/* The number that a node has when the corners are taken in that order. */
static int permuted_node(const CfBasis *basis, int node, const int *corners) {
  for (int other = 0;; other++) {
    bool matches = true;
    for (int c = 0; c <= basis->dimension; c++)
      matches &= basis->indices[other][c] == basis->indices[node][corners[c]];
    if (matches) return other;
  }
}

static CfStatus number_cell(const CfMesh *mesh, int cell, const Layout *layout, CfFaceTable *seen,
                            CfSpace *space, CfError *error) {
  int first[FACES] = {0}, corners[CF_MAX_CORNERS] = {0};
  const bool is_permuted = sort_corners(mesh, cell, corners);
  for (int face = 1; face < FACES; face++) {
    if (layout->size[face] == 0) continue;
    int vertices[CF_MAX_CORNERS], count = 0;
    for (int c = 0; c < CF_MAX_CORNERS; c++)
      if (face >> c & 1) vertices[count++] = cf_mesh_master(mesh, cell, corners[c]);
    const bool shared = count <= mesh->box.dimension;
    first[face] = shared ? cf_face_table_find(seen, count, vertices) : -1;
    if (first[face] >= 0) continue;
    first[face] = space->node_count;
    space->node_count += layout->size[face];
    if (shared) CF_TRY(cf_face_table_insert(seen, count, vertices, first[face], error));
  }
  int *nodes = &space->nodes[(long)cell * space->basis.count];
  for (int i = 0; i < space->basis.count; i++) {
    const int node = is_permuted ? permuted_node(&space->basis, i, corners) : i;
    nodes[i] = first[layout->face[node]] + layout->rank[node];
  }
  return CF_OK;
}

CfStatus cf_space_build(const CfMesh *mesh, int order, CfSpace *space, CfError *error) {
  *space = (CfSpace){.basis = cf_basis(mesh->box.dimension, order)};
  const Layout layout = lay_out(&space->basis);
  CfFaceTable seen = {0};
  CfStatus status = CF_ALLOCATE(space->nodes, (size_t)mesh->cell_count * space->basis.count, error);
  for (int cell = 0; cell < mesh->cell_count && status == CF_OK; cell++)
    status = number_cell(mesh, cell, &layout, &seen, space, error);
  cf_face_table_clear(&seen);
  return status;
}

void cf_space_clear(CfSpace *space) {
  free(space->nodes);
  *space = (CfSpace){0};
}

bool cf_space_is_valid(const CfSpace *space, const CfMesh *mesh) {
  struct {
    bool used;
    double x[3];
  } *seen = cf_allocate(space->node_count, sizeof *seen);
  bool valid = seen != NULL;
  int used = 0;
  for (int cell = 0; cell < mesh->cell_count && valid; cell++) {
    const CfSimplex simplex = cf_mesh_simplex(mesh, cell);
    for (int i = 0; i < space->basis.count && valid; i++) {
      double barycentric[CF_MAX_CORNERS], x[3];
      cf_basis_node(&space->basis, i, barycentric);
      cf_simplex_point(&simplex, barycentric, x);
      const int node = cf_space_nodes(space, cell)[i];
      double offset[3];
      cf_subtract(x, seen[node].x, offset);
      cf_box_wrap_offset(&mesh->box, offset);
      valid = !seen[node].used || cf_norm(offset) < 1e-9 * cf_simplex_diameter(&simplex);
      used += !seen[node].used;
      seen[node].used = true;
      cf_copy(x, seen[node].x);
    }
  }
  free(seen);
  return valid && used == space->node_count;
}
