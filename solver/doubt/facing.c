#include "doubt/facing.h"

#include "support/status.h"
#include <stdlib.h>

enum { MOST_IN_CELL = 8 };

/* Cosines between normals: surfaces face each other within 45 degrees. */
static const double facing_cosine = -0.7, alike_cosine = 0.9;

/* Stands for a stretch of surface in a cell. It is listed at each of the cell's vertices. */
typedef struct {
  int cell, piece, party; /* a body, or -1 - side */
  int next;               /* at the same vertex, plus 1; or 0 */
  double x[3], normal[3];
} Patch;

typedef struct {
  const CfDiscretisation *d;
  CfFacing (*facings)[2];
  Patch *patches;
  int count, capacity;
  int *heads; /* [vertex], like `next` */
} Finder;

/* Else the wall between them keeps their flows apart. */
static bool share_a_node(const CfField *field, int piece, int other) {
  const int count = field->space.basis.count;
  for (int i = 0; i < count * count; i++)
    if (cf_field_slots(field, piece)[i / count] == cf_field_slots(field, other)[i % count])
      return true;
  return false;
}

static void compare(const Finder *finder, const Patch *a, const Patch *b) {
  if (cf_dot(a->normal, b->normal) > facing_cosine) return;
  double offset[3], across[3];
  cf_subtract(b->x, a->x, offset);
  cf_box_wrap_offset(&finder->d->problem->box, offset);
  cf_subtract(a->normal, b->normal, across); /* into the solid at a */
  cf_normalise(across);
  const double width = cf_dot(offset, a->party < 0 ? a->normal : across);
  /* Two bodies at a slant are a wall only if each lies behind the other. */
  if (width > 0 && a->party >= 0 && a->party != b->party &&
      (cf_dot(offset, a->normal) < 0 || cf_dot(offset, b->normal) > 0))
    return;
  const double h =
      fmax(finder->d->geometry.mesh.shapes[a->cell].h, finder->d->geometry.mesh.shapes[b->cell].h);
  if (fabs(width) > h ||
      (width > 0 && (a->party < 0 || !share_a_node(cf_velocity(finder->d), a->piece, b->piece))))
    return;
  CfSighting sighting = {.body = b->party, .other = a->party, .found = fabs(width), .beside = h};
  cf_add_scaled(a->x, 0.5, offset, sighting.x);
  for (int i = 0; i < 2; i++) {
    CfFacing *facing =
        &finder->facings[i ? b->cell : a->cell][width > 0 ? CF_DOUBT_THIN_WALL : CF_DOUBT_GAP];
    if (!facing->is_narrow || sighting.found < facing->narrowest.found)
      *facing = (CfFacing){true, sighting};
  }
}

/* Compares it with those so far. Walls come last, and are not kept. */
static CfStatus add_patch(Finder *finder, Patch patch, CfError *error) {
  const CfMesh *mesh = &finder->d->geometry.mesh;
  for (int corner = 0; corner <= mesh->box.dimension; corner++) {
    const int vertex = cf_mesh_master(mesh, patch.cell, corner);
    if (!cf_partition_has_vertex(&finder->d->geometry.partition, vertex)) continue;
    int *head = &finder->heads[vertex];
    for (int other = *head; other; other = finder->patches[other - 1].next)
      compare(finder, &patch, &finder->patches[other - 1]);
    if (patch.party < 0) continue;
    CF_TRY(CF_RESERVE(finder->patches, finder->capacity, finder->count + 1, error));
    patch.next = *head;
    finder->patches[finder->count] = patch;
    *head = ++finder->count;
  }
  return CF_OK;
}

/* Each patch is the mean of points whose normals are alike. */
static CfStatus add_surface(Finder *finder, int piece, CfError *error) {
  const CfDiscretisation *d = finder->d;
  const int cell = d->geometry.domain.pieces[piece].cell;
  const CfRange range = d->geometry.domain.pieces[piece].surface;
  Patch patches[MOST_IN_CELL];
  double areas[MOST_IN_CELL];
  int count = 0;
  for (int i = range.first; i < range.first + range.count; i++) {
    const CfPoint *point = &d->geometry.domain.surface.items[i];
    const int body = d->geometry.solid.primitives[point->tag].body;
    int own = 0;
    while (own < count && (patches[own].party != body ||
                           cf_dot(patches[own].normal, point->normal) < alike_cosine))
      own++;
    if (own == MOST_IN_CELL || !(point->weight > 0)) continue;
    if (own == count) {
      patches[count] = (Patch){.cell = cell, .piece = piece, .party = body};
      areas[count++] = 0;
    }
    areas[own] += point->weight;
    cf_between(patches[own].x, point->x, point->weight / areas[own], patches[own].x);
    cf_between(patches[own].normal, point->normal, point->weight / areas[own], patches[own].normal);
    cf_normalise(patches[own].normal);
  }
  const double least_area =
      1e-6 * pow(d->geometry.mesh.shapes[cell].h, d->problem->box.dimension - 1);
  for (int i = 0; i < count; i++)
    if (areas[i] > least_area) CF_TRY(add_patch(finder, patches[i], error));
  return CF_OK;
}

static CfStatus add_wall(Finder *finder, const CfFacet *wall, CfError *error) {
  const CfDiscretisation *d = finder->d;
  const int side = cf_mesh_wall(&d->geometry.mesh, wall->cell, wall->facet);
  if (!cf_domain_is_wet(&d->geometry.domain, wall->cell, wall->facet) ||
      cf_wall_is_open(&d->problem->walls[side]) || d->problem->walls[side].kind == CF_AXIS)
    return CF_OK;
  const CfAffine affine = cf_mesh_affine(&d->geometry.mesh, wall->cell);
  const CfSimplex facet = cf_simplex_facet(&affine.simplex, wall->facet);
  Patch patch = {.cell = wall->cell, .party = -1 - side};
  for (int i = 0; i < d->problem->box.dimension; i++)
    cf_add_scaled(patch.x, 1.0 / d->problem->box.dimension, facet.corners[i], patch.x);
  cf_scale(-1 / cf_norm(affine.gradients[wall->facet]), affine.gradients[wall->facet],
           patch.normal);
  return add_patch(finder, patch, error);
}

CfStatus cf_facings_find(const CfDiscretisation *d, CfFacing (*facings)[2], CfError *error) {
  Finder finder = {.d = d, .facings = facings};
  CfStatus status = CF_ALLOCATE(finder.heads, d->geometry.mesh.vertex_count, error);
  if (status == CF_OK) status = CF_RESERVE(finder.patches, finder.capacity, MOST_IN_CELL, error);
  for (int piece = 0; piece < d->geometry.domain.piece_count && status == CF_OK; piece++)
    if (d->geometry.domain.pieces[piece].surface.count > 0 &&
        cf_partition_touches(&d->geometry.partition, &d->geometry.mesh,
                             d->geometry.domain.pieces[piece].cell))
      status = add_surface(&finder, piece, error);
  for (int wall = 0; wall < d->geometry.mesh.wall_count && status == CF_OK; wall++)
    status = add_wall(&finder, &d->geometry.mesh.walls[wall], error);
  free(finder.heads);
  free(finder.patches);
  return status;
}
