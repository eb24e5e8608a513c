#include "geometry/thin_walls.h"

#include "linear/ranks.h"
#include "support/status.h"
#include <stdlib.h>

static const double opposed_cosine = -0.9, alike_cosine = 0.95;

CfFaceSamples cf_face_samples(const CfDomain *domain, CfRange surface) {
  const CfPoint *points = domain->surface.items;
  CfFaceSamples samples = {0};
  for (int i = surface.first;
       i < surface.first + surface.count && samples.count < CF_MAX_FACE_SAMPLES; i++) {
    bool is_new = true;
    for (int j = 0; j < samples.count && is_new; j++)
      is_new = cf_dot(points[i].normal, points[samples.points[j]].normal) < alike_cosine;
    if (is_new) samples.points[samples.count++] = i;
  }
  return samples;
}

bool cf_are_back_to_back(const CfDomain *domain, const CfFaceSamples *a, const CfFaceSamples *b) {
  for (int i = 0; i < a->count; i++)
    for (int j = 0; j < b->count; j++) {
      const CfPoint *here = &domain->surface.items[a->points[i]],
                    *there = &domain->surface.items[b->points[j]];
      if (cf_dot(here->normal, there->normal) > opposed_cosine) continue;
      double offset[3];
      cf_subtract(there->x, here->x, offset);
      cf_box_wrap_offset(&domain->mesh->box, offset);
      if (cf_dot(offset, here->normal) > cf_dot(offset, there->normal)) return true;
    }
  return false;
}

/* A cut cell, which is listed at each of its vertices. Links count from 1. */
typedef struct {
  CfFaceSamples samples;
  int next[CF_MAX_CORNERS];
} Entry;

static bool search(const CfDomain *domain, int *heads, Entry *entries) {
  const CfMesh *mesh = domain->mesh;
  for (int cell = 0, count = 0; cell < mesh->cell_count; cell++) {
    if (domain->cuts[cell].region != CF_CUT || !cf_partition_touches(domain->partition, mesh, cell))
      continue;
    Entry *own = &entries[count];
    own->samples = cf_face_samples(domain, domain->cuts[cell].surface);
    for (int corner = 0; corner <= mesh->box.dimension; corner++) {
      int *head = &heads[cf_mesh_master(mesh, cell, corner)];
      own->next[corner] = *head;
      *head = 1 + count * CF_MAX_CORNERS + corner;
      for (int link = *head; link;) {
        const Entry *other = &entries[(link - 1) / CF_MAX_CORNERS];
        if (cf_are_back_to_back(domain, &own->samples, &other->samples)) return true;
        link = other->next[(link - 1) % CF_MAX_CORNERS];
      }
    }
    count++;
  }
  return false;
}

CfStatus cf_thin_wall_exists(const CfDomain *domain, bool *exists, CfError *error) {
  int *heads, cut_cells = 0;
  for (int cell = 0; cell < domain->mesh->cell_count; cell++)
    cut_cells += domain->cuts[cell].region == CF_CUT;
  Entry *entries = NULL;
  CfStatus status = CF_ALLOCATE(heads, domain->mesh->vertex_count, error);
  if (status == CF_OK) status = CF_ALLOCATE(entries, cut_cells, error);
  *exists = status == CF_OK && search(domain, heads, entries);
  if (status == CF_OK) status = cf_ranks_merge(sizeof *exists, exists, error);
  free(heads);
  free(entries);
  return status;
}
