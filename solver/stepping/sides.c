#include "stepping/sides.h"

#include "support/status.h"

void cf_sides_reset(CfSides *sides, const CfField *field) {
  sides->count = 0;
  sides->width = CF_SIDE_COEFFICIENTS + field->components * field->space.basis.count;
}

CfStatus cf_sides_append(CfSides *sides, int count, CfError *error) {
  CF_TRY(CF_RESERVE(sides->rows, sides->capacity, ((size_t)sides->count + count) * sides->width,
                    error));
  sides->count += count;
  return CF_OK;
}

static void find_normal(const CfDomain *domain, int piece, double normal[3]) {
  const CfRange range = domain->pieces[piece].surface;
  normal[0] = normal[1] = normal[2] = 0;
  for (int i = range.first; i < range.first + range.count; i++)
    cf_add_scaled(normal, domain->surface.items[i].weight, domain->surface.items[i].normal, normal);
  cf_normalise(normal);
}

static void fill_row(const CfDofs *dofs, const CfField *field, int piece, double *row) {
  row[CF_SIDE_CELL] = dofs->geometry->domain.pieces[piece].cell;
  find_normal(&dofs->geometry->domain, piece, &row[CF_SIDE_NORMAL]);
  row += CF_SIDE_COEFFICIENTS;
  for (int c = 0; c < field->components; c++)
    for (int i = 0; i < field->space.basis.count; i++)
      *row++ = dofs->state[cf_field_slots(field, piece)[i] + c];
}

CfStatus cf_sides_record(const CfDofs *dofs, const CfField *field, CfSides *sides, CfError *error) {
  const CfDomain *domain = &dofs->geometry->domain;
  cf_sides_reset(sides, field);
  for (int cell = 0; dofs->has_copies && cell < domain->mesh->cell_count; cell++) {
    if (domain->cuts[cell].region != CF_CUT || !cf_dofs_cell_has_copies(dofs, cell)) continue;
    for (int piece = cell; piece >= 0; piece = domain->pieces[piece].next) {
      CF_TRY(cf_sides_append(sides, 1, error));
      fill_row(dofs, field, piece, cf_side_row(sides, sides->count - 1));
    }
  }
  return CF_OK;
}

void cf_sides_subtract(const CfDofs *dofs, const CfField *field, const double *vector,
                       CfSides *sides) {
  const CfDomain *domain = &dofs->geometry->domain;
  for (int index = 0; index < sides->count; index++) {
    double *row = cf_side_row(sides, index), closest = -INFINITY, normal[3];
    int best = (int)row[CF_SIDE_CELL];
    for (int piece = best; piece >= 0; piece = domain->pieces[piece].next) {
      find_normal(domain, piece, normal);
      if (cf_dot(normal, &row[CF_SIDE_NORMAL]) > closest) best = piece;
      closest = fmax(closest, cf_dot(normal, &row[CF_SIDE_NORMAL]));
    }
    row += CF_SIDE_COEFFICIENTS;
    for (int c = 0; c < field->components; c++)
      for (int i = 0; i < field->space.basis.count; i++)
        *row++ -= vector[cf_field_slots(field, best)[i] + c];
  }
}

CfRange cf_sides_of_cell(const CfSides *sides, int cell) {
  CfRange range = {0, 0};
  for (int end = sides->count; range.first < end;) {
    const int middle = (range.first + end) / 2;
    if (cf_side_row(sides, middle)[CF_SIDE_CELL] < cell)
      range.first = middle + 1;
    else
      end = middle;
  }
  while (range.first + range.count < sides->count &&
         cf_side_row(sides, range.first + range.count)[CF_SIDE_CELL] == cell)
    range.count++;
  return range;
}

void cf_reinterpolate(const CfField *field, const CfCellMap *from, const double *known,
                      const CfCellMap *to, double *coefficients) {
  const CfBasis *basis = &field->space.basis;
  double points[CF_MAX_NODES][3];
  cf_cell_map_nodes(to, basis, points);
  for (int i = 0; i < basis->count; i++) {
    double barycentric[CF_MAX_CORNERS], values[CF_MAX_NODES];
    cf_cell_map_invert(from, points[i], barycentric);
    cf_basis_evaluate(basis, barycentric, values, NULL, 0);
    for (int c = 0; c < field->components; c++) {
      double sum = 0;
      for (int j = 0; j < basis->count; j++) sum += values[j] * known[c * basis->count + j];
      coefficients[c * basis->count + i] = sum;
    }
  }
}
