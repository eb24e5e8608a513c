/* The residual of the fused terms of fluid/terms/ on whole, straight cells, a cell in each lane. */
#include "fluid/whole_cells.h"
#include "kernels/lanes.h"

enum { D = CF_MAX_DIMENSION, GROUP = CF_NODE_GROUP, NODES = CF_MAX_NODES + GROUP, CHUNK = 16 };

typedef struct {
  int count, cells[WIDTH]; /* spare lanes repeat the last cell */
  const CfPathPoint *paths[WIDTH];
  Lanes directions[D][D], measure, radii[CF_MAX_CORNERS], multiplier;
  Lanes u[NODES][D], inertia[NODES][D], p[NODES];
  Lanes momentum[NODES][D], continuity[NODES], pressure_integral;
} Batch;

/* What multiplies the test functions, times the weight. */
typedef struct {
  Lanes v[D][1 + D], q;
} Tested;

CF_INLINE void gather(int dimension, const CfWholeCellTables *whole, const CfBulk *bulk,
                      Batch *batch) {
  const int nodes = whole->velocity->space.basis.count,
            pressures = whole->pressure->space.basis.count;
  const double *past = bulk->first_points ? NULL : bulk->past;
  for (int lane = 0; lane < WIDTH; lane++) {
    const int cell = batch->cells[lane], *slots = cf_field_slots(whole->velocity, cell);
    const CfCellShape *shape = &whole->mesh->shapes[cell];
    batch->measure[lane] = shape->measure;
    UNROLLED_FOR (int e = 0; e < dimension; e++)
      UNROLLED_FOR (int a = 0; a < dimension; a++)
        batch->directions[e][a][lane] = shape->gradients[e][a];
    for (int c = 0; c <= dimension && whole->axisymmetric; c++)
      batch->radii[c][lane] = whole->mesh->points[whole->mesh->cells[cell].vertices[c]][0];
    for (int i = 0; i < nodes; i++)
      UNROLLED_FOR (int c = 0; c < dimension; c++) {
        batch->u[i][c][lane] = bulk->state[slots[i] + c];
        batch->inertia[i][c][lane] = past ? past[slots[i] + c] : 0;
      }
    slots = cf_field_slots(whole->pressure, cell);
    for (int i = 0; i < pressures; i++) batch->p[i][lane] = bulk->state[slots[i]];
    if (bulk->first_points) batch->paths[lane] = &bulk->points[bulk->first_points[cell]];
  }
  batch->multiplier = all(bulk->mean_slot < 0 ? 0 : bulk->state[bulk->mean_slot]);
  batch->pressure_integral = all(0);
  for (int i = 0; i < nodes; i++)
    UNROLLED_FOR (int c = 0; c < dimension; c++)
      batch->inertia[i][c] = bulk->mass * batch->u[i][c] + bulk->density * batch->inertia[i][c];
  for (int i = 0; i < nodes + GROUP; i++) {
    UNROLLED_FOR (int c = 0; c < dimension; c++) batch->momentum[i][c] = all(0);
    batch->continuity[i] = all(0);
  }
}

CF_INLINE void test_point(int dimension, const CfWholeCellTables *whole, const CfBulk *bulk, int q,
                          Batch *batch, Tested *tested) {
  const double *phi = &whole->phi[q * whole->node_stride * (1 + dimension)];
  const double *psi = &whole->psi[q * whole->node_stride];
  Lanes sums[D][1 + D] = {0}, source[D] = {0}, du[D][D], advection[D], p = all(0);
  for (int i = 0; i < whole->velocity->space.basis.count; i++, phi += 1 + dimension)
    UNROLLED_FOR (int c = 0; c < dimension; c++) {
      UNROLLED_FOR (int row = 0; row <= dimension; row++) sums[c][row] += phi[row] * batch->u[i][c];
      source[c] += phi[0] * batch->inertia[i][c];
    }
  for (int i = 0; i < whole->pressure->space.basis.count; i++) p += psi[i] * batch->p[i];
  Lanes divergence = all(0), weight = whole->rule.points[q].weight * batch->measure;
  UNROLLED_FOR (int c = 0; c < dimension; c++) {
    UNROLLED_FOR (int a = 0; a < dimension; a++) {
      du[c][a] = all(0);
      UNROLLED_FOR (int e = 0; e < dimension; e++)
        du[c][a] += batch->directions[e][a] * sums[c][1 + e];
    }
    divergence += du[c][c];
    advection[c] = bulk->convection * sums[c][0];
  }
  UNROLLED_FOR (int c = 0; c < dimension; c++)
    if (bulk->first_points) {
      Lanes past = all(0), velocity = all(0);
      UNROLLED_FOR (int lane = 0; lane < WIDTH; lane++) {
        past[lane] = batch->paths[lane][q].past[c];
        velocity[lane] = batch->paths[lane][q].velocity[c];
      }
      source[c] += bulk->density * past;
      advection[c] -= bulk->density * velocity;
    }
  Lanes per_radius = all(0);
  if (dimension == 2 && whole->axisymmetric) {
    const double *place = whole->rule.points[q].barycentric;
    const Lanes r =
        place[0] * batch->radii[0] + place[1] * batch->radii[1] + place[2] * batch->radii[2];
    weight *= 2 * M_PI * r;
    per_radius = 1 / r;
  }
  divergence += sums[0][0] * per_radius;
  batch->pressure_integral += weight * p;
  p -= bulk->grad_div * divergence;
  source[0] += (bulk->viscosity * sums[0][0] * per_radius - p) * per_radius;
  tested->q = weight * (batch->multiplier - divergence);
  UNROLLED_FOR (int c = 0; c < dimension; c++)
    UNROLLED_FOR (int a = 0; a < dimension; a++) source[c] += advection[a] * du[c][a];
  if (bulk->transposed) {
    source[0] += bulk->viscosity * sums[0][0] * per_radius * per_radius;
    UNROLLED_FOR (int c = 0; c < dimension; c++)
      UNROLLED_FOR (int a = 0; a <= c; a++) du[c][a] = du[a][c] = du[c][a] + du[a][c];
  }
  UNROLLED_FOR (int c = 0; c < dimension; c++) {
    tested->v[c][0] = weight * source[c];
    UNROLLED_FOR (int e = 0; e < dimension; e++) {
      Lanes sum = -p * batch->directions[e][c];
      UNROLLED_FOR (int a = 0; a < dimension; a++)
        sum += bulk->viscosity * du[c][a] * batch->directions[e][a];
      tested->v[c][1 + e] = weight * sum;
    }
  }
}

CF_INLINE void integrate(int dimension, const CfWholeCellTables *whole, int first, int count,
                         const Tested *tested, Batch *batch) {
  for (int i = 0; i < whole->velocity->space.basis.count; i += GROUP) {
    Lanes sums[GROUP][D] = {0};
    for (int q = 0; q < count; q++) {
      const double *phi = &whole->phi[((first + q) * whole->node_stride + i) * (1 + dimension)];
      UNROLLED_FOR (int row = 0; row <= dimension; row++)
        UNROLLED_FOR (int k = 0; k < GROUP; k++)
          UNROLLED_FOR (int c = 0; c < dimension; c++)
            sums[k][c] += phi[k * (1 + dimension) + row] * tested[q].v[c][row];
    }
    UNROLLED_FOR (int k = 0; k < GROUP; k++)
      UNROLLED_FOR (int c = 0; c < dimension; c++) batch->momentum[i + k][c] += sums[k][c];
  }
  for (int i = 0; i < whole->pressure->space.basis.count; i += GROUP) {
    Lanes sums[GROUP] = {0};
    for (int q = 0; q < count; q++)
      UNROLLED_FOR (int k = 0; k < GROUP; k++)
        sums[k] += whole->psi[(first + q) * whole->node_stride + i + k] * tested[q].q;
    UNROLLED_FOR (int k = 0; k < GROUP; k++) batch->continuity[i + k] += sums[k];
  }
}

CF_INLINE void scatter(int dimension, const CfWholeCellTables *whole, const CfBulk *bulk,
                       const Batch *batch) {
  const int nodes = whole->velocity->space.basis.count,
            pressures = whole->pressure->space.basis.count;
  for (int lane = 0; lane < batch->count; lane++) {
    const int *slots = cf_field_slots(whole->velocity, batch->cells[lane]);
    for (int i = 0; i < nodes; i++)
      UNROLLED_FOR (int c = 0; c < dimension; c++)
        bulk->residual[slots[i] + c] += batch->momentum[i][c][lane];
    slots = cf_field_slots(whole->pressure, batch->cells[lane]);
    for (int i = 0; i < pressures; i++) bulk->residual[slots[i]] += batch->continuity[i][lane];
    if (bulk->mean_slot >= 0) bulk->residual[bulk->mean_slot] += batch->pressure_integral[lane];
  }
}

CF_INLINE void add_cells(int dimension, const CfWholeCellTables *whole, const CfBulk *bulk,
                         int count, const int *cells) {
  _Alignas(64) Batch batch;
  _Alignas(64) Tested tested[CHUNK];
  for (int first = 0; first < count; first += WIDTH) {
    batch.count = lesser(WIDTH, count - first);
    for (int lane = 0; lane < WIDTH; lane++)
      batch.cells[lane] = cells[first + lesser(lane, batch.count - 1)];
    gather(dimension, whole, bulk, &batch);
    for (int start = 0; start < whole->rule.count; start += CHUNK) {
      const int size = lesser(CHUNK, whole->rule.count - start);
      for (int q = 0; q < size; q++)
        test_point(dimension, whole, bulk, start + q, &batch, &tested[q]);
      integrate(dimension, whole, start, size, tested, &batch);
    }
    scatter(dimension, whole, bulk, &batch);
  }
}

void KERNEL(add_whole_cells)(const CfWholeCellTables *whole, const CfBulk *bulk, int count,
                             const int *cells) {
  if (whole->mesh->box.dimension == 2)
    add_cells(2, whole, bulk, count, cells);
  else
    add_cells(3, whole, bulk, count, cells);
}
