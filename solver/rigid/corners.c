#include "rigid/corners.h"

#include "support/status.h"

enum { MOST_FACES = 8, NEWTON_STEPS = 8 };

/* Takes x to where faces[count] all vanish, by Newton's shortest steps. */
static bool intersect(CfSolid *solid, int count, const int *faces, double size, double x[3]) {
  for (int step = 0; step < NEWTON_STEPS; step++) {
    CfTensor gram = cf_identity(), inverse;
    double normals[3][3], misses[3] = {0};
    for (int i = 0; i < count; i++) {
      cf_solid_evaluate(solid, faces[i], 1, x, &misses[i], normals[i]);
      misses[i] /= cf_normalise(normals[i]);
      for (int j = 0; j < i; j++) gram.m[i][j] = gram.m[j][i] = cf_dot(normals[i], normals[j]);
    }
    if (!(cf_invert_transposed(&gram, &inverse) > 1e-6 && cf_norm(misses) < size)) return false;
    if (cf_norm(misses) < 1e-10 * size) return fabs(cf_solid_distance(solid, 0, x)) < 1e-8 * size;
    cf_apply(&inverse, misses, misses);
    for (int i = 0; i < count; i++) cf_add_scaled(x, -misses[i], normals[i], x);
  }
  return false;
}

CfStatus cf_corners_add_of_faces(CfSolid *solid, const CfSimplex *cell, int first,
                                 CfPoints *outline, CfError *error) {
  int faces[MOST_FACES], count = 0;
  double starts[MOST_FACES][3];
  for (int i = first; i < outline->count && count < MOST_FACES; i++) {
    int known = 0;
    while (known < count && faces[known] != outline->items[i].tag) known++;
    if (known < count) continue;
    cf_copy(outline->items[i].x, starts[count]);
    faces[count++] = outline->items[i].tag;
  }
  for (unsigned set = 3; set < 1U << count; set++) {
    const int size = __builtin_popcount(set);
    if (size < 2 || size > solid->dimension) continue;
    int chosen[3] = {0};
    CfPoint corner = {0};
    for (int i = 0, used = 0; i < count; i++) {
      if (!(set >> i & 1)) continue;
      chosen[used++] = faces[i];
      cf_add_scaled(corner.x, 1.0 / size, starts[i], corner.x);
    }
    if (intersect(solid, size, chosen, cf_simplex_diameter(cell), corner.x))
      CF_TRY(cf_points_add(outline, &corner, error));
  }
  return CF_OK;
}

CfStatus cf_corners_add_vertices(const CfSolid *solid, CfPoints *outline, CfError *error) {
  const CfBody *body = solid->bodies->body;
  CfPoint corner = {0};
  for (int i = 0; body->shape == CF_SHAPE_POLYGON && i < body->polygon.side_count; i++) {
    cf_placed_point(solid->bodies, body->polygon.sides[i].from, corner.x);
    CF_TRY(cf_points_add(outline, &corner, error));
  }
  for (int i = 0; body->shape == CF_SHAPE_TRIANGLES && i < body->triangulation.vertex_count; i++) {
    cf_placed_point(solid->bodies, body->triangulation.vertices[i], corner.x);
    CF_TRY(cf_points_add(outline, &corner, error));
  }
  return CF_OK;
}
