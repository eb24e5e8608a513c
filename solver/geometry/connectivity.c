#include "geometry/connectivity.h"

#include "geometry/cell_cuts.h"
#include "support/sets.h"
#include "support/status.h"
#include <stdlib.h>
#include <string.h>

/* The ghost penalty holds a sliver through so many neighbours, but hardly through more. */
enum { STEPS_TO_ROOT = 3 };

/* Room for one cell. */
typedef struct {
  int *parents; /* [place] */
  int *sets, set_capacity;
  CfPoints sorted;
} Room;

static int count_blocks(const CfPoints *points, CfRange range) {
  int count = 0;
  for (int i = range.first; i < range.first + range.count; i++)
    count += points->items[i].starts_block;
  return count;
}

/* Moves the blocks of `rest` whose sets[block] is `set` to its front, and takes them off it. The
 * sets of the other blocks close up if `drops`. */
static CfStatus take_blocks(CfPoints *points, CfRange *rest, int *sets, int set, bool drops,
                            Room *room, CfRange *taken, CfError *error) {
  int kept = 0;
  room->sorted.count = 0;
  *taken = (CfRange){rest->first, 0};
  for (int i = rest->first, block = -1, own = 0; i < rest->first + rest->count; i++) {
    if (points->items[i].starts_block) {
      own = sets[++block];
      if (own != set && drops) sets[kept++] = own;
    }
    if (own == set)
      points->items[taken->first + taken->count++] = points->items[i];
    else
      CF_TRY(cf_points_add(&room->sorted, &points->items[i], error));
  }
  *rest = (CfRange){taken->first + taken->count, room->sorted.count};
  if (rest->count)
    memcpy(&points->items[rest->first], room->sorted.items, rest->count * sizeof(CfPoint));
  return CF_OK;
}

/* Names each block by a place of its piece: those of the volume, and then those of the surface.
 * False if the cell is in one piece, or some surface bounds none. */
static bool name_blocks(const CfBlockCorners *corners, int cell, int *parents, int *sets) {
  const CfPoint *volume = &corners->volume.items[corners->volumes[cell].first],
                *surface = &corners->surface.items[corners->surfaces[cell].first];
  const int volume_count = corners->volumes[cell].count,
            surface_count = corners->surfaces[cell].count;
  for (int i = 0; i < surface_count; i++) parents[surface[i].tag] = -1;
  for (int i = 0; i < volume_count; i++) parents[volume[i].tag] = volume[i].tag;
  for (int i = 1; i < volume_count; i++)
    if (!volume[i].starts_block) cf_sets_join(parents, volume[i - 1].tag, volume[i].tag);
  int count = 0;
  bool is_divided = false;
  for (int i = 0; i < volume_count; i++) {
    if (!volume[i].starts_block) continue;
    sets[count++] = cf_sets_find(parents, volume[i].tag);
    is_divided |= sets[count - 1] != sets[0];
  }
  const int first_surface = count;
  for (int i = 0; i < surface_count; i++) {
    if (surface[i].starts_block) sets[count++] = -1;
    if (parents[surface[i].tag] >= 0) sets[count - 1] = cf_sets_find(parents, surface[i].tag);
  }
  for (int i = first_surface; i < count; i++) is_divided &= sets[i] >= 0;
  return is_divided;
}

static unsigned char find_wet_facets(const CfDomain *domain, int cell, CfRange corners) {
  const CfAffine affine = cf_mesh_affine(domain->mesh, cell);
  const int dimension = affine.simplex.dimension;
  int counts[CF_MAX_CORNERS] = {0};
  unsigned wet = 0;
  for (int i = corners.first; i < corners.first + corners.count; i++) {
    const CfPoint *point = &domain->connectivity->corners.volume.items[i];
    double barycentric[CF_MAX_CORNERS];
    cf_affine_barycentric(&affine, point->x, barycentric);
    for (int facet = 0; facet <= dimension; facet++) {
      counts[facet] = (point->starts_block ? 0 : counts[facet]) + (barycentric[facet] < 1e-9);
      wet |= (unsigned)(counts[facet] >= dimension) << facet;
    }
  }
  return wet & domain->cuts[cell].wet_facets;
}

static CfStatus append_piece(CfDomain *domain, int *piece, CfError *error) {
  CfConnectivity *connectivity = domain->connectivity;
  CF_TRY(CF_RESERVE(domain->pieces, domain->piece_capacity, domain->piece_count + 1, error));
  CF_TRY(
      CF_RESERVE(connectivity->links, connectivity->link_capacity, domain->piece_count + 1, error));
  domain->pieces[domain->piece_count] = domain->pieces[*piece];
  *piece = domain->pieces[*piece].next = domain->piece_count++;
  return CF_OK;
}

static CfStatus divide_cell(CfDomain *domain, int cell, Room *room, CfError *error) {
  CfConnectivity *connectivity = domain->connectivity;
  CfBlockCorners *corners = &connectivity->corners;
  CfRange volume = domain->cuts[cell].volume, surface = domain->cuts[cell].surface,
          own = corners->volumes[cell];
  connectivity->links[cell].corners = own;
  const int blocks = count_blocks(&domain->volume, volume),
            surface_blocks = count_blocks(&domain->surface, surface);
  CF_TRY(CF_RESERVE(room->sets, room->set_capacity, blocks + surface_blocks + 1, error));
  if (blocks != count_blocks(&corners->volume, own) ||
      surface_blocks != count_blocks(&corners->surface, corners->surfaces[cell]) ||
      !name_blocks(corners, cell, room->parents, room->sets))
    return CF_OK;
  for (int piece = cell;;) {
    CfPiece *made = &domain->pieces[piece];
    CfRange *made_corners = &connectivity->links[piece].corners;
    const int set = room->sets[0];
    CF_TRY(take_blocks(&corners->volume, &own, room->sets, set, false, room, made_corners, error));
    CF_TRY(
        take_blocks(&domain->volume, &volume, room->sets, set, true, room, &made->volume, error));
    CF_TRY(take_blocks(&domain->surface, &surface, room->sets + blocks, set, true, room,
                       &made->surface, error));
    made->wet_facets = find_wet_facets(domain, cell, *made_corners);
    if (volume.count == 0) return CF_OK;
    CF_TRY(append_piece(domain, &piece, error));
  }
}

static void find_fluids(CfDomain *domain, int *parents) {
  CfPieceLinks *links = domain->connectivity->links;
  cf_sets_reset(domain->connectivity->corners.place_count, parents);
  for (int piece = 0; piece < domain->piece_count; piece++)
    for (int i = 0, place; (place = cf_piece_place(domain, piece, i)) >= 0; i++)
      cf_sets_join(parents, cf_piece_place(domain, piece, 0), place);
  for (int piece = 0; piece < domain->piece_count; piece++) {
    const int place = cf_piece_place(domain, piece, 0);
    links[piece].fluid = place < 0 ? -1 : cf_sets_find(parents, place);
    links[piece].faces = cf_face_samples(domain, domain->pieces[piece].surface);
    links[piece].root = domain->cuts[domain->pieces[piece].cell].region == CF_FLUID ? piece : -1;
  }
}

/* roots[place] is room. */
static void find_roots(CfDomain *domain, int *roots) {
  CfPieceLinks *links = domain->connectivity->links;
  memset(roots, -1, domain->connectivity->corners.place_count * sizeof *roots);
  for (int step = 0; step < STEPS_TO_ROOT; step++) {
    for (int piece = 0; piece < domain->piece_count; piece++)
      for (int i = 0, place;
           links[piece].root >= 0 && (place = cf_piece_place(domain, piece, i)) >= 0; i++)
        if (roots[place] < 0) roots[place] = links[piece].root;
    for (int piece = 0; piece < domain->piece_count; piece++)
      for (int i = 0, place;
           links[piece].root < 0 && (place = cf_piece_place(domain, piece, i)) >= 0; i++)
        links[piece].root = roots[place];
  }
}

static CfStatus find_all(CfDomain *domain, Room *room, CfError *error) {
  const int cells = domain->mesh->cell_count;
  CF_TRY(CF_ALLOCATE(domain->connectivity, 1, error));
  CfConnectivity *connectivity = domain->connectivity;
  CF_TRY(cf_block_corners_find(domain, &connectivity->corners, error));
  CF_TRY(CF_ALLOCATE(connectivity->links, cells, error));
  connectivity->link_capacity = cells;
  CF_TRY(CF_ALLOCATE(room->parents, connectivity->corners.place_count, error));
  for (int cell = 0; cell < cells; cell++)
    if (domain->cuts[cell].region == CF_CUT) CF_TRY(divide_cell(domain, cell, room, error));
  find_fluids(domain, room->parents);
  find_roots(domain, room->parents);
  return CF_OK;
}

CfStatus cf_connectivity_find(CfDomain *domain, CfError *error) {
  bool is_needed = domain->merged_pockets > 0;
  if (!is_needed) CF_TRY(cf_thin_wall_exists(domain, &is_needed, error));
  if (!is_needed) return CF_OK;
  CF_TRY(cf_cell_cuts_share_volume(domain, error));
  Room room = {0};
  const CfStatus status = find_all(domain, &room, error);
  free(room.parents);
  free(room.sets);
  cf_points_clear(&room.sorted);
  return status;
}

void cf_connectivity_destroy(CfConnectivity **connectivity) {
  if (!*connectivity) return;
  cf_block_corners_clear(&(*connectivity)->corners);
  free((*connectivity)->links);
  free(*connectivity);
  *connectivity = NULL;
}

static int piece_nearest_to(const CfDomain *domain, int cell, const CfPoint *block, int count) {
  const CfConnectivity *connectivity = domain->connectivity;
  double least = INFINITY;
  int nearest = cell;
  for (int piece = cell; piece >= 0; piece = domain->pieces[piece].next) {
    const CfRange range = connectivity->links[piece].corners;
    for (int i = 0; i < range.count * count; i++) {
      const double distance = cf_distance(
          block[i % count].x, connectivity->corners.volume.items[range.first + i / count].x);
      if (distance < least) nearest = piece;
      least = fmin(least, distance);
    }
  }
  return nearest;
}

CfStatus cf_connectivity_filter_facet(CfDomain *domain, int piece, int facet, CfError *error) {
  const int cell = domain->pieces[piece].cell, dimension = domain->mesh->box.dimension;
  const CfSimplex simplex = cf_mesh_simplex(domain->mesh, cell),
                  side = cf_simplex_facet(&simplex, facet);
  CfPoints corners = {0}, *points = &domain->facet_points;
  const CfStatus status =
      cf_cutter_cut_facet(&domain->connectivity->corners.cutter, &side, &corners, error);
  const int count = points->count;
  bool is_own = false;
  points->count = 0;
  for (int i = 0, first = 0; i < count && status == CF_OK; i++) {
    if (points->items[i].starts_block && first < corners.count) {
      is_own = piece_nearest_to(domain, cell, &corners.items[first], dimension) == piece;
      first += dimension;
    }
    if (is_own) points->items[points->count++] = points->items[i];
  }
  cf_points_clear(&corners);
  return status;
}
