#include "interface/contact_points.h"

#include "geometry/roots.h"

enum { MOST_PRIMITIVES = 8, NEWTON_STEPS = 20 };

/* The search of one cell for one wall: a facet, or else a primitive. */
typedef struct {
  CfCutMesh *geometry;
  bool axisymmetric;
  int cell, facet, primitive;
  CfCellLevelSet interface;
  CfCellMap map;
  CfContactPoint *points;
  int count;
} Search;

/* Negative beyond the wall. */
static double wall_at(const Search *search, const double x[3], double gradient[3]) {
  CfSolid *solid = &search->geometry->solid;
  double values[CF_MAX_CORNERS];
  if (search->facet >= 0) {
    cf_affine_barycentric(&search->map.affine, x, values);
    cf_copy(search->map.affine.gradients[search->facet], gradient);
    return values[search->facet];
  }
  cf_solid_evaluate(solid, search->primitive, 1, x, values, gradient);
  return values[0];
}

/* Which way the wall's gradient points, against the normal out of the fluid. */
static double orientation(const Search *search, const double x[3], const double gradient[3]) {
  if (search->facet >= 0) return -1;
  const CfDomain *domain = &search->geometry->domain;
  double least = INFINITY, agreement = -1;
  for (int phase = 0; phase < CF_PHASES; phase++) {
    const CfRange range = domain->cuts[cf_cell_in_phase(domain->mesh, search->cell, phase)].surface;
    for (const CfPoint *point = &domain->surface.items[range.first];
         point < &domain->surface.items[range.first + range.count]; point++) {
      if (point->tag != search->primitive || cf_distance(point->x, x) >= least) continue;
      least = cf_distance(point->x, x);
      agreement = cf_dot(point->normal, gradient);
    }
  }
  return copysign(1, agreement);
}

/* Whether the fluid lies on one side of the wall there, and a body, if it is that, on the other. */
static bool is_exposed(const Search *search, const double x[3], const double wall_normal[3]) {
  CfSolid *solid = &search->geometry->solid;
  const bool is_exact = search->geometry->domain.cutter.options.curved;
  const double step = (is_exact ? 1e-7 : 0.1) * search->map.affine.h;
  double before[3], behind[3];
  cf_add_scaled(x, search->facet >= 0 ? 0 : -step, wall_normal, before);
  cf_add_scaled(x, step, wall_normal, behind);
  for (int body = 0; body < solid->body_count; body++)
    if (cf_solid_body_holds(solid, body, before, 0)) return false;
  return search->facet >= 0 ||
         cf_solid_body_holds(solid, solid->primitives[search->primitive].body, behind, 0);
}

/* `place` lies in the undeformed cell, and `tangent` is the line's there, times its weight. */
static void add_point(Search *search, const double place[3], const double tangent[3]) {
  if (search->count == CF_MAX_CONTACT_POINTS) return;
  const CfCutMesh *geometry = search->geometry;
  CfContactPoint *point = &search->points[search->count];
  double barycentric[CF_MAX_CORNERS], mapped[3];
  CfTensor derivative;
  cf_affine_barycentric(&search->map.affine, place, barycentric);
  cf_cell_map_apply(&search->map, barycentric, point->x, &derivative);
  cf_apply(&derivative, tangent, mapped);
  point->weight = cf_norm(mapped) * (search->axisymmetric ? 2 * M_PI * point->x[0] : 1);
  (geometry->domain.cutter.options.curved || search->map.basis
       ? cf_cell_level_set_at
       : cf_cell_level_set_straight)(&search->interface, point->x, point->normal);
  cf_normalise(point->normal);
  wall_at(search, point->x, point->wall_normal);
  cf_normalise(point->wall_normal);
  cf_scale(orientation(search, place, point->wall_normal), point->wall_normal, point->wall_normal);
  point->image = search->facet >= 0 ? -1 : geometry->solid.primitives[search->primitive].image;
  point->party = search->facet >= 0
                     ? -1 - cf_mesh_wall(&geometry->mesh, search->cell, search->facet)
                     : geometry->solid.primitives[search->primitive].body;
  search->count += is_exposed(search, point->x, point->wall_normal);
}

static const double out_of_plane[3] = {0, 0, 1};

static CfSample sample_edge(void *context, double at) {
  const Search *search = context;
  const CfSimplex edge = cf_simplex_facet(&search->map.affine.simplex, search->facet);
  double x[3], gradient[3], direction[3];
  cf_subtract(edge.corners[1], edge.corners[0], direction);
  cf_add_scaled(edge.corners[0], at, direction, x);
  const double value = cf_cell_level_set_at(&search->interface, x, gradient);
  return (CfSample){at, value, cf_dot(gradient, direction)};
}

static void search_curved_facet(Search *search) {
  const CfSimplex edge = cf_simplex_facet(&search->map.affine.simplex, search->facet);
  double roots[CF_MAX_ROOTS], x[3];
  for (int i = cf_roots_within(sample_edge, search, 0, 1, roots) - 1; i >= 0; i--) {
    cf_between(edge.corners[0], edge.corners[1], roots[i], x);
    add_point(search, x, out_of_plane);
  }
}

/* Newton's method for where both vanish. False unless that is in the cell. */
static bool find_crossing(const Search *search, double x[3]) {
  for (int step = 0; step < NEWTON_STEPS; step++) {
    double a[3], b[3], barycentric[CF_MAX_CORNERS];
    const double f = cf_cell_level_set_at(&search->interface, x, a), g = wall_at(search, x, b),
                 determinant = a[0] * b[1] - a[1] * b[0];
    const double change[3] = {(f * b[1] - g * a[1]) / determinant,
                              (g * a[0] - f * b[0]) / determinant, 0};
    if (!(cf_norm(change) < 2 * search->map.affine.h)) return false;
    cf_subtract(x, change, x);
    if (cf_norm(change) > 1e-10 * search->map.affine.h) continue;
    cf_affine_barycentric(&search->map.affine, x, barycentric);
    return barycentric[0] >= 0 && barycentric[1] >= 0 && barycentric[2] >= 0;
  }
  return false;
}

/* Starts from both ends of each stretch of the interface. */
static void search_curved_body(Search *search) {
  const CfDomain *domain = &search->geometry->domain;
  const CfRange range = cf_domain_interface(domain, search->cell);
  const CfPoint *starts = &domain->interface.items[range.first];
  const int first = search->count;
  for (int i = 0; i < range.count; i++) {
    double x[3];
    cf_copy(starts[i].x, x);
    const bool is_end =
        starts[i].starts_block || i + 1 == range.count || starts[i + 1].starts_block;
    bool is_new = is_end && find_crossing(search, x);
    for (int j = first; j < search->count && is_new; j++)
      is_new = cf_distance(search->points[j].x, x) > 1e-7 * search->map.affine.h;
    if (is_new) add_point(search, x, out_of_plane);
  }
}

/* The corners of a simplex, with a function that is linear over it. */
typedef struct {
  int count;
  double x[2 * CF_MAX_CORNERS][3], values[2 * CF_MAX_CORNERS];
} Corners;

/* Where the wall's interpolant vanishes on the cell's edges, with the interface's there. */
static Corners section_of_wall(const Search *search) {
  const CfSimplex *cell = &search->map.affine.simplex;
  Corners section = {0};
  double walls[CF_MAX_CORNERS], gradient[3];
  for (int i = 0; i <= cell->dimension; i++) {
    walls[i] = wall_at(search, cell->corners[i], gradient);
    if (search->facet >= 0 && i != search->facet)
      cf_copy(cell->corners[i], section.x[section.count++]);
    for (int j = 0; j < i && search->facet < 0; j++)
      if ((walls[i] > 0) != (walls[j] > 0))
        cf_between(cell->corners[i], cell->corners[j], walls[i] / (walls[i] - walls[j]),
                   section.x[section.count++]);
  }
  for (int i = 0; i < section.count; i++)
    section.values[i] = cf_cell_level_set_straight(&search->interface, section.x[i], gradient);
  return section;
}

/* The interface's zeros between the corners of that section lie on one line, which the two that are
 * furthest apart span. */
static void search_straight(Search *search) {
  const Corners section = section_of_wall(search);
  double zeros[CF_MAX_CORNERS][3];
  int count = 0, ends[2] = {0, 0};
  for (int i = 1; i < section.count; i++)
    for (int j = 0; j < i; j++)
      if ((section.values[i] > 0) != (section.values[j] > 0))
        cf_between(section.x[i], section.x[j],
                   section.values[i] / (section.values[i] - section.values[j]), zeros[count++]);
  if (count == 1) add_point(search, zeros[0], out_of_plane);
  if (count < 2) return;
  for (int i = 1; i < count; i++)
    for (int j = 0; j < i; j++)
      if (cf_distance(zeros[i], zeros[j]) > cf_distance(zeros[ends[0]], zeros[ends[1]])) {
        ends[0] = i;
        ends[1] = j;
      }
  const CfRule *rule = &search->geometry->domain.cutter.rules[1];
  for (const CfRulePoint *point = rule->points; point < rule->points + rule->count; point++) {
    double x[3], tangent[3];
    cf_between(zeros[ends[0]], zeros[ends[1]], point->barycentric[1], x);
    cf_subtract(zeros[ends[1]], zeros[ends[0]], tangent);
    cf_scale(point->weight, tangent, tangent);
    add_point(search, x, tangent);
  }
}

static int list_primitives(const CfDomain *domain, int cell, int primitives[MOST_PRIMITIVES]) {
  int count = 0;
  for (int phase = 0; phase < CF_PHASES; phase++) {
    const CfRange range = domain->cuts[cf_cell_in_phase(domain->mesh, cell, phase)].surface;
    for (int i = range.first; i < range.first + range.count && count < MOST_PRIMITIVES; i++) {
      int place = 0;
      primitives[count] = domain->surface.items[i].tag;
      while (primitives[place] != primitives[count]) place++;
      count += place == count;
    }
  }
  return count;
}

int cf_contact_points(CfCutMesh *geometry, bool axisymmetric, int cell, CfContactPoint *points) {
  int primitives[MOST_PRIMITIVES];
  const int count = list_primitives(&geometry->domain, cell, primitives);
  if (cf_domain_interface(&geometry->domain, cell).count == 0 ||
      (count == 0 && !cf_mesh_has_wall(&geometry->mesh, cell)))
    return 0;
  const bool is_curved = geometry->domain.cutter.options.curved;
  Search search = {geometry, axisymmetric, cell, .points = points};
  cf_level_set_in_cell(&geometry->level_set, cell, &search.interface);
  cf_cut_mesh_map(geometry, cell, &search.map);
  for (search.facet = 0; search.facet <= geometry->mesh.box.dimension; search.facet++)
    if (cf_mesh_wall(&geometry->mesh, cell, search.facet) >= 0)
      (is_curved ? search_curved_facet : search_straight)(&search);
  search.facet = -1;
  for (int i = 0; i < count; i++) {
    search.primitive = primitives[i];
    (is_curved ? search_curved_body : search_straight)(&search);
  }
  return search.count;
}
