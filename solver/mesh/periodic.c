#include "mesh/periodic.h"

#include "support/status.h"
#include <string.h>

static int next_on_side(const CfMesh *mesh, int vertex, int axis, double side) {
  do vertex++;
  while (vertex < mesh->vertex_count && mesh->points[vertex][axis] != side);
  return vertex;
}

/* Opposite sides have their vertices in the same order. */
CfStatus cf_vertex_images_find(const CfMesh *mesh, CfVertexImages *images, CfError *error) {
  CF_TRY(CF_RESERVE(images->of, images->capacity, mesh->vertex_count, error));
  memset(images->of, -1, mesh->vertex_count * sizeof *images->of);
  for (int axis = 0; axis < 3; axis++)
    for (int low = -1, high = -1; mesh->box.is_periodic[axis];) {
      low = next_on_side(mesh, low, axis, mesh->box.lower[axis]);
      high = next_on_side(mesh, high, axis, mesh->box.upper[axis]);
      if (low == mesh->vertex_count || high == mesh->vertex_count) break;
      images->of[low][axis] = high;
      images->of[high][axis] = low;
    }
  return CF_OK;
}

static CfStatus find_masters(CfMesh *mesh, const CfVertexImages *images, CfError *error) {
  CF_TRY(CF_ALLOCATE(mesh->masters, mesh->vertex_count, error));
  for (int vertex = 0; vertex < mesh->vertex_count; vertex++) {
    int master = vertex;
    for (int axis = 0; axis < 3; axis++)
      if (images->of[master][axis] >= 0 && mesh->points[master][axis] == mesh->box.upper[axis])
        master = images->of[master][axis];
    mesh->masters[vertex] = master;
  }
  return CF_OK;
}

/* Until its partner comes, a facet has its own cell as neighbour. */
static CfStatus join_facet(CfMesh *mesh, CfFaceTable *seen, CfFacet own, CfError *error) {
  const int dimension = mesh->box.dimension;
  int masters[CF_MAX_DIMENSION] = {0};
  for (int i = 0; i < dimension; i++) {
    const int master = cf_mesh_master(mesh, own.cell, i + (i >= own.facet));
    int place = i;
    for (; place > 0 && masters[place - 1] > master; place--) masters[place] = masters[place - 1];
    masters[place] = master;
  }
  CF_TRY(CF_RESERVE(mesh->seams, mesh->seam_capacity, mesh->seam_count + 1, error));
  mesh->seams[mesh->seam_count++] = own;
  const int other = cf_face_table_find(seen, dimension, masters);
  mesh->cells[own.cell].neighbours[own.facet] = other < 0 ? own.cell : mesh->seams[other].cell;
  if (other < 0) return cf_face_table_insert(seen, dimension, masters, mesh->seam_count - 1, error);
  mesh->cells[mesh->seams[other].cell].neighbours[mesh->seams[other].facet] = own.cell;
  return CF_OK;
}

CfStatus cf_mesh_join_sides(CfMesh *mesh, const CfVertexImages *images, CfError *error) {
  CfFaceTable seen = {0};
  CfStatus status = find_masters(mesh, images, error);
  const int count = mesh->wall_count;
  mesh->wall_count = 0;
  for (int i = 0; i < count && status == CF_OK; i++) {
    const CfFacet facet = mesh->walls[i];
    if (mesh->box.is_periodic[cf_mesh_wall(mesh, facet.cell, facet.facet) / 2])
      status = join_facet(mesh, &seen, facet, error);
    else
      mesh->walls[mesh->wall_count++] = facet;
  }
  if (status == CF_OK && 2 * seen.count != mesh->seam_count)
    status = CF_FAIL(error, CF_BAD_INPUT, "mesh.refine",
                     "the refined mesh differs on two periodic sides");
  cf_face_table_clear(&seen);
  return status;
}

bool cf_mesh_facet_shift(const CfMesh *mesh, int cell, int facet, double shift[3]) {
  const int side = mesh->masters ? cf_mesh_side(mesh, cell, facet) : -1;
  shift[0] = shift[1] = shift[2] = 0;
  if (side < 0 || !mesh->box.is_periodic[side / 2]) return false;
  shift[side / 2] = (side % 2 ? 1 : -1) * cf_box_length(&mesh->box, side / 2);
  return true;
}

CfFacet cf_mesh_opposite_facet(const CfMesh *mesh, int cell, int facet) {
  CfFacet other = {mesh->cells[cell].neighbours[facet], 0};
  while (mesh->cells[other.cell].neighbours[other.facet] != cell) other.facet++;
  return other;
}
