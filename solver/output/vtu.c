/* VTK's XML format with raw appended data. Each block of a cell is a Lagrange triangle or, for a
 * curved strip, a Lagrange quadrilateral, with points of its own. In 3D it is a quadratic
 * tetrahedron. */
#include "output/drawing.h"

#include "output/lattices.h"
#include "output/solution.h"
#include "support/status.h"
#include <errno.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { VTK_QUADRATIC_TETRA = 24, VTK_LAGRANGE_TRIANGLE = 69, VTK_LAGRANGE_QUADRILATERAL = 70 };

typedef enum {
  POINTS,
  VELOCITY,
  PRESSURE,
  INNER,
  CONNECTIVITY,
  OFFSETS,
  TYPES,
  ARRAY_COUNT
} ArrayName;

typedef struct {
  int size, capacity; /* in bytes */
  char *bytes;
} Array;

/* Where VTK's points are in the lattice of a block. */
typedef struct {
  int count, places[CF_MAX_NODES];
  uint8_t type;
} Ordering;

typedef struct {
  Array arrays[ARRAY_COUNT];
  int32_t point_count, cell_count;
  Ordering orderings[2]; /* by CfBlockKind */
} Grid;

static void add_triangle_place(Ordering *ordering, int order, int i, int j) {
  ordering->places[ordering->count++] = j * (order + 1) - j * (j - 1) / 2 + i;
}

/* Corners, then edges in a round, then the inner triangle in the same way. */
static Ordering triangle_ordering(int order) {
  Ordering ordering = {.type = VTK_LAGRANGE_TRIANGLE};
  for (int low = 0, size = order; size >= 0; low++, size -= 3) {
    const int high = low + size;
    add_triangle_place(&ordering, order, low, low);
    if (size == 0) break;
    add_triangle_place(&ordering, order, high, low);
    add_triangle_place(&ordering, order, low, high);
    for (int i = 1; i < size; i++) add_triangle_place(&ordering, order, low + i, low);
    for (int i = 1; i < size; i++) add_triangle_place(&ordering, order, high - i, low + i);
    for (int i = 1; i < size; i++) add_triangle_place(&ordering, order, low, high - i);
  }
  return ordering;
}

/* Corners in a round, then the edges with their parameter ascending, then the inner rows. */
static Ordering quadrilateral_ordering(int k) {
  const int row = k + 1;
  Ordering ordering = {4, {0, k * row, k * row + k, k}, VTK_LAGRANGE_QUADRILATERAL};
  const int starts[4] = {0, k * row, k, 0};
  for (int edge = 0; edge < 4; edge++)
    for (int i = 1; i < k; i++)
      ordering.places[ordering.count++] = starts[edge] + i * (edge % 2 ? 1 : row);
  for (int j = 1; j < k; j++)
    for (int i = 1; i < k; i++) ordering.places[ordering.count++] = i * row + j;
  return ordering;
}

static CfStatus append(Grid *grid, ArrayName name, const void *data, int size, CfError *error) {
  Array *array = &grid->arrays[name];
  CF_TRY(CF_RESERVE(array->bytes, array->capacity, (size_t)array->size + size, error));
  memcpy(array->bytes + array->size, data, size);
  array->size += size;
  return CF_OK;
}

static bool is_left_handed(const CfPoint *points, const Ordering *ordering) {
  CfTensor edges, inverse;
  for (int i = 0; i < 3; i++)
    cf_subtract(points[ordering->places[i + 1]].x, points[0].x, edges.m[i]);
  return cf_invert_transposed(&edges, &inverse) < 0;
}

static CfStatus add_block(Grid *grid, const CfLattices *lattices, const CfPoint *points,
                          CfError *error) {
  const Ordering *ordering = &grid->orderings[points->tag];
  const CfValues *at = cf_lattices_enter(lattices, ordering->count, points);
  const CfMesh *mesh = &lattices->d->geometry.mesh;
  const bool mirrors = at->dimension == 3 && is_left_handed(points, ordering);
  for (int i = 0; i < ordering->count; i++, grid->point_count++) {
    const int place = ordering->places[mirrors ? (int[]){1, 0, 2, 3, 4, 6, 5, 8, 7, 9}[i] : i];
    double barycentric[CF_MAX_CORNERS], x[3], velocity[3], pressure;
    cf_affine_barycentric(&at->map.affine, points[place].x, barycentric);
    cf_cell_map_apply(&at->map, barycentric, x, NULL);
    cf_value_at(at, barycentric, velocity, &pressure);
    CF_TRY(append(grid, POINTS, x, sizeof x, error));
    CF_TRY(append(grid, VELOCITY, velocity, sizeof velocity, error));
    CF_TRY(append(grid, PRESSURE, &pressure, sizeof pressure, error));
    const uint8_t is_inner = cf_cell_phase(mesh, at->site.cell) == CF_INNER;
    if (mesh->first_twin > 0) CF_TRY(append(grid, INNER, &is_inner, 1, error));
    CF_TRY(append(grid, CONNECTIVITY, &grid->point_count, sizeof(int32_t), error));
  }
  grid->cell_count++;
  CF_TRY(append(grid, OFFSETS, &grid->point_count, sizeof(int32_t), error));
  return append(grid, TYPES, &ordering->type, 1, error);
}

static CfStatus collect(Grid *grid, CfLattices *lattices, CfError *error) {
  const CfDiscretisation *d = lattices->d;
  for (int cell = 0; cell < d->geometry.mesh.cell_count; cell++) {
    if (!cf_domain_is_active(&d->geometry.domain, cell)) continue;
    CF_TRY(cf_lattices_cut(lattices, cell, error));
    const CfPoint *points = lattices->volume.items;
    for (int i = 0; i < lattices->volume.count; i += grid->orderings[points[i].tag].count)
      CF_TRY(add_block(grid, lattices, &points[i], error));
  }
  return CF_OK;
}

static void print_grid(const Grid *grid, FILE *file) {
  static const struct {
    const char *before, *name, *type;
    int components;
  } layout[ARRAY_COUNT] = {{"<Points>\n", "points", "Float64", 3},
                           {"</Points>\n<PointData Vectors=\"velocity\" Scalars=\"pressure\">\n",
                            "velocity", "Float64", 3},
                           {"", "pressure", "Float64", 1},
                           {"", "inner", "UInt8", 1},
                           {"</PointData>\n<Cells>\n", "connectivity", "Int32", 1},
                           {"", "offsets", "Int32", 1},
                           {"", "types", "UInt8", 1}};
  const uint16_t one = 1;
  fprintf(file,
          "<?xml version=\"1.0\"?>\n<VTKFile type=\"UnstructuredGrid\" version=\"1.0\" "
          "byte_order=\"%s\" header_type=\"UInt64\">\n<UnstructuredGrid>\n"
          "<Piece NumberOfPoints=\"%d\" NumberOfCells=\"%d\">\n",
          *(const char *)&one ? "LittleEndian" : "BigEndian", grid->point_count, grid->cell_count);
  size_t offset = 0;
  for (int i = 0; i < ARRAY_COUNT; i++) {
    if (i == INNER && grid->arrays[i].size == 0) continue;
    fprintf(file,
            "%s<DataArray Name=\"%s\" type=\"%s\" NumberOfComponents=\"%d\" format=\"appended\" "
            "offset=\"%zu\"/>\n",
            layout[i].before, layout[i].name, layout[i].type, layout[i].components, offset);
    offset += sizeof(uint64_t) + grid->arrays[i].size;
  }
  fputs("</Cells>\n</Piece>\n</UnstructuredGrid>\n<AppendedData encoding=\"raw\">\n_", file);
  for (int i = 0; i < ARRAY_COUNT; i++) {
    if (i == INNER && grid->arrays[i].size == 0) continue;
    const uint64_t size = grid->arrays[i].size;
    fwrite(&size, sizeof size, 1, file);
    fwrite(grid->arrays[i].bytes, 1, size, file);
  }
  fputs("\n</AppendedData>\n</VTKFile>\n", file);
}

static CfStatus write_grid(const Grid *grid, const char *path, CfError *error) {
  FILE *file = fopen(path, "wb");
  if (file) {
    print_grid(grid, file);
    const bool failed = ferror(file);
    if (fclose(file) == 0 && !failed) return CF_OK;
  }
  return CF_FAIL(error, CF_IO, "", "cannot write %s: %s", path, strerror(errno));
}

CfStatus cf_write_vtu(CfDiscretisation *d, const char *path, CfError *error) {
  const int order = d->problem->box.dimension == 3 ? 2 : cf_velocity(d)->space.basis.order;
  Grid grid = {.orderings = {[CF_BLOCK_SIMPLEX] = triangle_ordering(order),
                             [CF_BLOCK_STRIP] = quadrilateral_ordering(order)}};
  if (d->problem->box.dimension == 3)
    grid.orderings[CF_BLOCK_SIMPLEX] =
        (Ordering){10, {0, 2, 5, 9, 1, 4, 3, 6, 7, 8}, VTK_QUADRATIC_TETRA};
  CfLattices lattices;
  CfStatus status = cf_lattices_build(d, order, &lattices, error);
  if (status == CF_OK) status = collect(&grid, &lattices, error);
  if (status == CF_OK) status = write_grid(&grid, path, error);
  cf_lattices_clear(&lattices);
  for (int i = 0; i < ARRAY_COUNT; i++) free(grid.arrays[i].bytes);
  return status;
}
