#include "interface/zero_set.h"

#include "interface/contact_points.h"
#include "mesh/periodic.h"
#include "support/status.h"
#include <stdlib.h>

enum { MOST_STEPS = 30 };

/* How far the iteration may take a seed, in the diameters of its cell. */
static const double longest_way = 1.5;

/* Newton's step along the gradient. Returns its length, and leaves the normal. */
static double project(const CfCellLevelSet *local, double x[3], double normal[3]) {
  const double value = cf_cell_level_set_at(local, x, normal), step = value / cf_normalise(normal);
  cf_add_scaled(x, -step, normal, x);
  return fabs(step);
}

static bool is_in_a_body(const CfZeroSet *zeros, const CfFoot *foot) {
  if (!zeros->geometry) return false;
  const CfDomain *domain = &zeros->geometry->domain;
  const int count = domain->cuts[foot->cell].surface.count +
                    domain->cuts[cf_twin_cell(domain->mesh, foot->cell)].surface.count;
  for (int body = 0; body < zeros->geometry->solid.body_count && count > 0; body++)
    if (cf_solid_body_holds(&zeros->geometry->solid, body, foot->x, 0)) return true;
  return false;
}

static CfStatus append(CfZeroSet *zeros, int cell, const double x[3], CfError *error) {
  CF_TRY(CF_RESERVE(zeros->seeds, zeros->capacity, zeros->count + 1, error));
  zeros->seeds[zeros->count] = (CfFoot){{x[0], x[1], x[2]}, cell, zeros->count, false};
  zeros->count++;
  return CF_OK;
}

static CfStatus add_seed(CfZeroSet *zeros, const CfCellLevelSet *local, int cell, const double a[3],
                         const double b[3], CfError *error) {
  double ends[2][3], values[2];
  for (int i = 0; i < 2; i++) {
    cf_copy(i ? b : a, ends[i]);
    values[i] = cf_cell_level_set_at(local, ends[i], NULL);
  }
  if ((values[0] > 0) == (values[1] > 0)) return CF_OK;
  CfFoot seed = {.cell = cell};
  for (int step = 0; step < 4; step++) { /* regula falsi */
    cf_between(ends[0], ends[1], values[0] / (values[0] - values[1]), seed.x);
    const double value = cf_cell_level_set_at(local, seed.x, NULL);
    const int end = (value > 0) == (values[1] > 0);
    cf_copy(seed.x, ends[end]);
    values[end] = value;
  }
  return is_in_a_body(zeros, &seed) ? CF_OK : append(zeros, cell, seed.x, error);
}

static bool may_hold_feet(const CfZeroSet *zeros, int cell) {
  return !zeros->geometry || zeros->geometry->domain.interface_ranges[cell].count > 0;
}

/* On the edges of the lattice of its nodes. */
static CfStatus seed_cell(CfZeroSet *zeros, int cell, CfError *error) {
  if (!may_hold_feet(zeros, cell)) return CF_OK;
  CfContactPoint ends[CF_MAX_CONTACT_POINTS];
  for (int i = zeros->geometry ? cf_contact_points(zeros->geometry, false, cell, ends) : 0; i > 0;
       i--)
    CF_TRY(append(zeros, cell, ends[i - 1].x, error));
  CfCellLevelSet local;
  cf_level_set_in_cell(&zeros->level_set, cell, &local);
  if (cf_cell_level_set_sign(&local)) return CF_OK;
  const CfBasis *basis = local.basis;
  const CfSimplex *simplex = &local.affine.simplex;
  for (int i = 0; i < basis->count; i++) {
    double barycentric[CF_MAX_CORNERS], x[3], edge[3], next[3];
    cf_basis_node(basis, i, barycentric);
    cf_simplex_point(simplex, barycentric, x);
    for (int from = 0; from < basis->dimension; from++)
      for (int to = from + 1; to <= basis->dimension && basis->indices[i][from] > 0; to++) {
        cf_subtract(simplex->corners[to], simplex->corners[from], edge);
        cf_add_scaled(x, 1.0 / basis->order, edge, next);
        CF_TRY(add_seed(zeros, &local, cell, x, next, error));
      }
  }
  return CF_OK;
}

CfStatus cf_zero_set_build(CfZeroSet *zeros, CfError *error) {
  zeros->level_set.growth = 0;
  for (int cell = 0; cell < cf_sheet_cell_count(zeros->level_set.mesh); cell++)
    CF_TRY(seed_cell(zeros, cell, error));
  CfBounds *bounds;
  CF_TRY(CF_ALLOCATE(bounds, zeros->count, error));
  for (int i = 0; i < zeros->count; i++) bounds[i] = cf_bounds_of(1, zeros->seeds[i].x, 0);
  const CfStatus status = cf_box_tree_build(zeros->count, bounds, &zeros->tree, error);
  free(bounds);
  return status;
}

void cf_zero_set_clear(CfZeroSet *zeros) {
  free(zeros->seeds);
  cf_box_tree_clear(&zeros->tree);
}

typedef struct {
  const CfZeroSet *zeros;
  double x[3], distance;
  const CfFoot *seed;
} Query;

static double excess(void *context, const CfBounds *bounds) {
  const Query *query = context;
  return cf_bounds_distance(bounds, query->x) - query->distance;
}

static void visit(void *context, int item) {
  Query *query = context;
  const double distance = cf_distance(query->zeros->seeds[item].x, query->x);
  if (distance > query->distance || (distance == query->distance && item > query->seed->seed))
    return;
  query->distance = distance;
  query->seed = &query->zeros->seeds[item];
}

static const CfFoot *nearest_seed(const CfZeroSet *zeros, const double x[3], int hint) {
  const CfBox *box = &zeros->level_set.mesh->box;
  Query query = {zeros, .distance = cf_distance(zeros->seeds[hint].x, x),
                 .seed = &zeros->seeds[hint]};
  for (int image = 0; image < 1 << box->dimension; image++) {
    bool exists = true;
    cf_copy(x, query.x);
    for (int axis = 0; axis < box->dimension; axis++) {
      if (!(image >> axis & 1)) continue;
      exists &= box->is_periodic[axis];
      query.x[axis] +=
          copysign(cf_box_length(box, axis), box->lower[axis] + box->upper[axis] - 2 * x[axis]);
    }
    if (exists) cf_box_tree_search(&zeros->tree, &(CfBoxSearch){excess, visit, &query});
  }
  return query.seed;
}

/* Takes the neighbour's polynomial if the foot has left its cell. */
static void follow(const CfZeroSet *zeros, CfFoot *foot, CfCellLevelSet *local) {
  const CfLevelSet *level_set = &zeros->level_set;
  double barycentric[CF_MAX_CORNERS], shift[3];
  cf_affine_barycentric(&local->affine, foot->x, barycentric);
  int facet = -1;
  for (int c = 0; c <= local->basis->dimension; c++)
    if (barycentric[c] < (facet < 0 ? -1e-6 : barycentric[facet]) &&
        cf_mesh_wall(level_set->mesh, foot->cell, c) < 0 &&
        may_hold_feet(zeros, level_set->mesh->cells[foot->cell].neighbours[c]))
      facet = c;
  if (facet < 0) return;
  if (cf_mesh_facet_shift(level_set->mesh, foot->cell, facet, shift))
    cf_subtract(foot->x, shift, foot->x);
  foot->cell = level_set->mesh->cells[foot->cell].neighbours[facet];
  cf_level_set_in_cell(level_set, foot->cell, local);
}

static double offset_between(const CfBox *box, const double from[3], const double to[3],
                             double offset[3]) {
  cf_subtract(to, from, offset);
  cf_box_wrap_offset(box, offset);
  return cf_norm(offset);
}

/* Slides along the zero set until the way to x is normal to it, with the step lengths of Barzilai
 * and Borwein. False if that goes astray. */
static bool slide(const CfZeroSet *zeros, const double x[3], CfFoot *foot) {
  const CfLevelSet *level_set = &zeros->level_set;
  const CfBox *box = &level_set->mesh->box;
  const double diameter = level_set->mesh->shapes[foot->cell].diameter;
  const CfFoot seed = *foot;
  CfCellLevelSet local;
  cf_level_set_in_cell(level_set, foot->cell, &local);
  double share = 0.5, last[3] = {0}, normal[3], miss[3], step[3] = {0};
  for (int i = 0; i < MOST_STEPS; i++) {
    project(&local, foot->x, normal);
    follow(zeros, foot, &local);
    const double depth = project(&local, foot->x, normal);
    if (!(offset_between(box, seed.x, foot->x, miss) < longest_way * diameter)) return false;
    offset_between(box, foot->x, x, miss);
    cf_add_scaled(miss, -cf_dot(miss, normal), normal, miss);
    if (cf_norm(miss) + depth < 1e-8 * diameter) return true;
    cf_subtract(last, miss, last);
    if (cf_dot(step, last) > 0) share = cf_dot(step, step) / cf_dot(step, last);
    cf_copy(miss, last);
    cf_scale(fmin(share, diameter / 4 / cf_norm(miss)), miss, step);
    if (i + 1 < MOST_STEPS) cf_add_scaled(foot->x, 1, step, foot->x);
  }
  return true; /* it circles round a kink between two cells */
}

/* Further off, the cell's polynomials are no longer to be trusted. */
static bool is_by_its_cell(const CfMesh *mesh, const CfFoot *foot) {
  const CfAffine affine = cf_mesh_affine(mesh, foot->cell);
  double barycentric[CF_MAX_CORNERS];
  cf_affine_barycentric(&affine, foot->x, barycentric);
  for (int c = 0; c <= mesh->box.dimension; c++)
    if (barycentric[c] < (cf_mesh_wall(mesh, foot->cell, c) >= 0 ? -1e-6 : -0.25)) return false;
  return true;
}

double cf_zero_set_nearest(const CfZeroSet *zeros, const double x[3], CfFoot *foot) {
  const CfMesh *mesh = zeros->level_set.mesh;
  double offset[3];
  CfFoot slid = *foot = *nearest_seed(zeros, x, foot->seed);
  slid.has_slid = true;
  const double rough = offset_between(&mesh->box, foot->x, x, offset),
               diameter = mesh->shapes[foot->cell].diameter;
  if (rough > zeros->reach * diameter || !slide(zeros, x, &slid)) return rough;
  const double distance = offset_between(&mesh->box, slid.x, x, offset);
  if (distance > rough + 1e-3 * diameter) return rough;
  if (!zeros->geometry || (is_by_its_cell(mesh, &slid) && !is_in_a_body(zeros, &slid)))
    *foot = slid;
  return distance;
}

CfStatus cf_level_set_places(const CfLevelSet *level_set, double (**places)[3], CfError *error) {
  const CfBasis *basis = &level_set->space->basis;
  CF_TRY(CF_ALLOCATE(*places, level_set->node_count, error));
  for (int cell = 0; cell < cf_sheet_cell_count(level_set->mesh); cell++) {
    const CfSimplex simplex = cf_mesh_simplex(level_set->mesh, cell);
    for (int i = 0; i < basis->count; i++) {
      double barycentric[CF_MAX_CORNERS];
      cf_basis_node(basis, i, barycentric);
      cf_simplex_point(&simplex, barycentric, (*places)[cf_space_nodes(level_set->space, cell)[i]]);
    }
  }
  return CF_OK;
}
