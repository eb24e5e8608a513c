#include "mesh/star.h"

#include "mesh/periodic.h"

CfStar cf_vertex_star(const CfMesh *mesh, int cell, int vertex) {
  CfStar star = {1, {cell}, true};
  for (int i = 0; i < star.count; i++)
    for (int facet = 0; facet <= mesh->box.dimension; facet++) {
      const CfCell *own = &mesh->cells[star.cells[i]];
      if (own->vertices[facet] == vertex) continue;
      const int other = own->neighbours[facet];
      bool is_new = other >= 0 && !cf_mesh_facet_shift(mesh, star.cells[i], facet, (double[3]){0});
      star.is_closed &= is_new;
      for (int j = 0; j < star.count && is_new; j++) is_new = star.cells[j] != other;
      if (is_new && star.count < CF_MAX_STAR) star.cells[star.count++] = other;
    }
  return star;
}
