/* Segments, triangles and tetrahedra in space. */
#ifndef CUTFEM_MESH_SIMPLEX_H
#define CUTFEM_MESH_SIMPLEX_H

#include "support/vector.h"
#include <cutfem/function.h>

enum { CF_MAX_CORNERS = CF_MAX_DIMENSION + 1, CF_MAX_CHILDREN = 1 << CF_MAX_DIMENSION };

typedef struct {
  int dimension; /* its own: it has one corner more */
  double corners[CF_MAX_CORNERS][3];
} CfSimplex;

/* Barycentric coordinates on a simplex that fills its space. */
typedef struct {
  CfSimplex simplex;
  double gradients[CF_MAX_CORNERS][3];
  double measure;
  double h; /* |det J|^(1/dimension) */
} CfAffine;

double cf_simplex_measure(const CfSimplex *simplex);
double cf_simplex_diameter(const CfSimplex *simplex);
double cf_simplex_distance_to_edges(const CfSimplex *simplex, const double x[3]);
void cf_simplex_bounds(const CfSimplex *simplex, double lower[3], double upper[3]);

static inline void cf_simplex_point(const CfSimplex *simplex, const double *barycentric,
                                    double x[3]) {
  double sum[3] = {0};
  for (int i = 0; i <= simplex->dimension; i++)
    cf_add_scaled(sum, barycentric[i], simplex->corners[i], sum);
  cf_copy(sum, x);
}

/* The facet opposite a corner. */
CfSimplex cf_simplex_facet(const CfSimplex *simplex, int corner);

/* Halves every edge. Returns the number of children. */
int cf_simplex_children(const CfSimplex *simplex, CfSimplex children[CF_MAX_CHILDREN]);

CfAffine cf_affine(const CfSimplex *simplex);
void cf_affine_barycentric(const CfAffine *affine, const double x[3], double *barycentric);

#endif
