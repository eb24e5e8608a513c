#include "mesh/simplex.h"

double cf_simplex_measure(const CfSimplex *simplex) {
  double edges[3][3] = {{0}}, normal[3];
  for (int i = 0; i < simplex->dimension; i++)
    cf_subtract(simplex->corners[i + 1], simplex->corners[0], edges[i]);
  if (simplex->dimension == 1) return cf_norm(edges[0]);
  cf_cross(edges[0], edges[1], normal);
  return simplex->dimension == 2 ? cf_norm(normal) / 2 : fabs(cf_dot(normal, edges[2])) / 6;
}

double cf_simplex_diameter(const CfSimplex *simplex) {
  double diameter = 0;
  for (int i = 1; i <= simplex->dimension; i++)
    for (int j = 0; j < i; j++)
      diameter = fmax(diameter, cf_distance(simplex->corners[i], simplex->corners[j]));
  return diameter;
}

double cf_simplex_distance_to_edges(const CfSimplex *simplex, const double x[3]) {
  double least = INFINITY;
  for (int i = 1; i <= simplex->dimension; i++)
    for (int j = 0; j < i; j++) {
      double edge[3], offset[3];
      cf_subtract(simplex->corners[i], simplex->corners[j], edge);
      cf_subtract(x, simplex->corners[j], offset);
      const double along = cf_dot(edge, offset) / cf_dot(edge, edge);
      cf_add_scaled(offset, along < 0 ? 0 : (along > 1 ? -1 : -along), edge, offset);
      const double square = cf_dot(offset, offset);
      if (square < least) least = square;
    }
  return sqrt(least);
}

void cf_simplex_bounds(const CfSimplex *simplex, double lower[3], double upper[3]) {
  for (int axis = 0; axis < 3; axis++) {
    lower[axis] = upper[axis] = simplex->corners[0][axis];
    for (int i = 1; i <= simplex->dimension; i++) {
      const double x = simplex->corners[i][axis];
      if (x < lower[axis]) lower[axis] = x;
      if (x > upper[axis]) upper[axis] = x;
    }
  }
}

CfSimplex cf_simplex_facet(const CfSimplex *simplex, int corner) {
  CfSimplex facet = {.dimension = simplex->dimension - 1};
  for (int i = 0; i < simplex->dimension; i++)
    cf_copy(simplex->corners[i + (i >= corner)], facet.corners[i]);
  return facet;
}

int cf_simplex_children(const CfSimplex *simplex, CfSimplex children[CF_MAX_CHILDREN]) {
  const int corners = simplex->dimension + 1;
  for (int child = 0; child < corners; child++) {
    children[child].dimension = simplex->dimension;
    for (int i = 0; i < corners; i++)
      for (int axis = 0; axis < 3; axis++)
        children[child].corners[i][axis] =
            (simplex->corners[child][axis] + simplex->corners[i][axis]) / 2;
  }
  if (simplex->dimension == 1) return 2;
  if (simplex->dimension == 3) { /* the octahedron, round its diagonal from edge 02 to edge 13 */
    static const int equator[5][2] = {{0, 1}, {1, 2}, {2, 3}, {3, 0}, {0, 1}};
    for (int i = 0; i < 4; i++) {
      CfSimplex *child = &children[4 + i];
      child->dimension = 3;
      cf_copy(children[0].corners[2], child->corners[0]);
      cf_copy(children[1].corners[3], child->corners[1]);
      for (int j = 0; j < 2; j++)
        cf_copy(children[equator[i + j][0]].corners[equator[i + j][1]], child->corners[2 + j]);
    }
    return CF_MAX_CHILDREN;
  }
  children[3].dimension = 2;
  for (int i = 0; i < 3; i++) cf_copy(children[i].corners[(i + 1) % 3], children[3].corners[i]);
  return 4;
}

CfAffine cf_affine(const CfSimplex *simplex) {
  CfAffine affine = {.simplex = *simplex};
  CfTensor edges = cf_identity(), dual;
  for (int i = 0; i < simplex->dimension; i++)
    cf_subtract(simplex->corners[i + 1], simplex->corners[0], edges.m[i]);
  const double determinant = fabs(cf_invert_transposed(&edges, &dual));
  for (int i = 0; i < simplex->dimension; i++) {
    cf_copy(dual.m[i], affine.gradients[i + 1]);
    cf_subtract(affine.gradients[0], dual.m[i], affine.gradients[0]);
  }
  affine.measure = determinant / (simplex->dimension == 2 ? 2 : 6);
  affine.h = simplex->dimension == 2 ? sqrt(determinant) : cbrt(determinant);
  return affine;
}

void cf_affine_barycentric(const CfAffine *affine, const double x[3], double *barycentric) {
  double offset[3];
  cf_subtract(x, affine->simplex.corners[0], offset);
  barycentric[0] = 1;
  for (int i = 1; i <= affine->simplex.dimension; i++) {
    barycentric[i] = cf_dot(affine->gradients[i], offset);
    barycentric[0] -= barycentric[i];
  }
}
