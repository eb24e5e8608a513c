/* Format 4, in the machine's byte order: the Header; the stations of a mesh that follows, as their
 * number, times and states, with the number and places of a moving interface's markers, and the
 * FNV-1a hash so far; the statistics, further figures and extension, each as a CfNamedFigure; the
 * monitor; the clock; the bodies' top speed, their poses, their trail and the history of their
 * surroundings; what a corrector remembers of them; which levels hold each slot; the levels, newest
 * first; their sides, as a count and rows; and the hash of all that.
 *
 * Format 3 has no stations, no sides and no copies of nodes. Format 2 has nothing for a corrector
 * either. Format 1 has, after the monitor, the angle that each body has freely turned; then how
 * many of the newest levels hold each slot.
 */
#include "stepping/checkpoint.h"

#include "discretisation/unknowns.h"
#include "linear/ranks.h"
#include "stepping/interface_motion.h"
#include "stepping/motion.h"
#include "stepping/remeshing.h"
#include "support/hash.h"
#include "support/status.h"
#include <string.h>

enum { FORMAT = 4, MAX_FIGURES = 1000, MAX_SLOTS = 2 * CF_MAX_UNKNOWNS };

typedef struct {
  char magic[8];
  int32_t format, figure_count, level, steps;
  /* These must match. */
  int32_t cell_count, slot_count, order, scheme;
  double step;
} Header;

typedef struct {
  FILE *stream;
  bool reading, failed;
  uint64_t hash;
} Archive;

static Archive open_archive(FILE *stream, bool reading) {
  return (Archive){stream, reading, false, CF_HASH_START};
}

/* The first process reads for all. */
static bool read_bytes(FILE *stream, void *data, size_t size) {
  bool is_read = cf_runtime_rank() == 0 && fread(data, size, 1, stream) == 1;
  if (cf_ranks_merge(sizeof is_read, &is_read, NULL) != CF_OK) return false;
  if (is_read) cf_runtime_broadcast(data, size);
  return is_read;
}

static void pass(Archive *archive, void *data, size_t size) {
  if (archive->failed || size == 0) return;
  archive->failed = archive->reading ? !read_bytes(archive->stream, data, size)
                                     : fwrite(data, size, 1, archive->stream) != 1;
  if (!archive->failed) archive->hash = cf_hash(archive->hash, data, size);
}

/* Its steps were all equal, but for a first one of seven levels at third order. */
static void read_motion_of_format_1(Archive *archive, CfStepper *stepper, const Header *header) {
  CfDiscretisation *d = stepper->discretisation;
  const CfProblem *problem = stepper->problem;
  const int order = cf_scheme_order(problem->scheme);
  if (header->steps > 0) stepper->clock = cf_levels_start(order, order < 3);
  while (stepper->clock.marks[0] < header->steps) cf_levels_advance(&stepper->clock);
  for (int i = 0; i < problem->body_count; i++) {
    double turn = 0;
    pass(archive, &turn, sizeof turn);
    stepper->poses[i] = cf_body_state_at(problem->bodies[i], header->steps * problem->step);
    if (problem->bodies[i]->is_free[CF_TURN_Z])
      stepper->poses[i].angle[2] = d->geometry.solid.bodies[i].state.angle[2] + turn;
    for (int j = 0; j < CF_KEPT_LEVELS; j++)
      stepper->trail[j * problem->body_count + i] =
          cf_body_state_at(problem->bodies[i], stepper->clock.marks[j] * problem->step);
  }
}

static void pass_motion(Archive *archive, CfStepper *stepper, double *top_speed) {
  CfDiscretisation *d = stepper->discretisation;
  const size_t bytes = stepper->problem->body_count * sizeof(CfBodyState);

  pass(archive, &stepper->clock, sizeof stepper->clock);
  pass(archive, top_speed, sizeof *top_speed);
  pass(archive, stepper->poses, bytes);
  pass(archive, stepper->trail, CF_KEPT_LEVELS * bytes);
  for (int i = 0; i < stepper->problem->body_count; i++)
    pass(archive, d->surveys.means[i].history, sizeof(double[CF_KEPT_LEVELS][3]));
}

static void pass_hash(Archive *archive) {
  const uint64_t expected = archive->hash;
  uint64_t stored = expected;
  pass(archive, &stored, sizeof stored);
  archive->failed |= stored != expected;
}

static CfStatus pass_markers(Archive *archive, CfMarkers *markers, CfError *error) {
  int32_t count = markers->count;
  pass(archive, &count, sizeof count);
  archive->failed |= count < 0 || count > MAX_SLOTS;
  if (archive->failed) return CF_OK;
  CF_TRY(CF_RESERVE(markers->points, markers->capacity, count, error));
  markers->count = count;
  pass(archive, markers->points, count * sizeof *markers->points);
  return archive->reading && !archive->failed ? cf_markers_index(markers, error) : CF_OK;
}

static CfStatus pass_stations(Archive *archive, CfStepper *stepper, CfError *error) {
  CfStations *stations = &stepper->stations;
  int32_t count = stations->count;
  pass(archive, &count, sizeof count);
  archive->failed |= count < 0 || count > CF_MAX_STATIONS || (count > 0) != (stations->count > 0);
  if (archive->failed) return CF_OK;
  stations->count = count;
  for (int i = 0; i < count; i++) pass(archive, &stations->items[i].time, sizeof(double));
  pass(archive, stations->states, sizeof(CfBodyState) * count * stepper->problem->body_count);
  if (count > 0 && stepper->discretisation->front.transport)
    CF_TRY(pass_markers(archive, &stations->markers, error));
  pass_hash(archive);
  return CF_OK;
}

static CfStatus pass_sides(Archive *archive, const CfDiscretisation *d, CfSides *sides,
                           CfError *error) {
  int32_t count = sides->count;
  pass(archive, &count, sizeof count);
  archive->failed |= count < 0 || count > CF_MAX_PAIRS * (int64_t)d->geometry.mesh.cell_count;
  if (archive->reading && !archive->failed) {
    cf_sides_reset(sides, cf_velocity(d));
    CF_TRY(cf_sides_append(sides, count, error));
  }
  pass(archive, sides->rows, sizeof(double) * sides->count * sides->width);
  return CF_OK;
}

static CfStatus pass_history(Archive *archive, CfStepper *stepper, const Header *header,
                             CfError *error) {
  CfDiscretisation *d = stepper->discretisation;
  CfHistory *history = &stepper->history;
  pass(archive, &stepper->monitor, sizeof stepper->monitor);
  if (header->format == 1)
    read_motion_of_format_1(archive, stepper, header);
  else
    pass_motion(archive, stepper, &d->bodies.top_speed);
  if (header->format >= 3)
    pass(archive, d->surveys.histories, stepper->problem->body_count * sizeof(CfBodyHistory));
  pass(archive, history->held, header->slot_count);
  for (int j = 0; j < CF_KEPT_LEVELS; j++)
    pass(archive, history->levels[j], header->slot_count * sizeof(double));
  for (int slot = 0; slot < header->slot_count && header->format == 1; slot++)
    history->held[slot] = (1U << history->held[slot] % (CF_KEPT_LEVELS + 1)) - 1;
  for (int j = 0; j < CF_KEPT_LEVELS && header->format >= 4; j++)
    CF_TRY(pass_sides(archive, d, &history->sides[j], error));
  pass_hash(archive);
  return CF_OK;
}

static Header header_of(const CfStepper *stepper, int figure_count) {
  const CfDiscretisation *d = stepper->discretisation;
  return (Header){"cutfem\n",
                  FORMAT,
                  CF_STAT_COUNT + figure_count + 1,
                  stepper->clock.level,
                  (int32_t)stepper->clock.marks[0],
                  d->geometry.mesh.cell_count,
                  d->dofs.slot_count,
                  cf_velocity(d)->order,
                  stepper->problem->scheme,
                  stepper->problem->step};
}

CfStatus cf_stepper_save(CfStepper *stepper, int count, const CfNamedFigure *figures, FILE *stream,
                         CfError *error) {
  CfDiscretisation *d = stepper->discretisation;
  Archive archive = open_archive(stream, false);
  Header header = header_of(stepper, count);
  pass(&archive, &header, sizeof header);
  CF_TRY(pass_stations(&archive, stepper, error));
  for (int i = 0; i < CF_STAT_COUNT; i++) {
    CfNamedFigure figure = {.value = d->statistics->value[i]};
    snprintf(figure.name, sizeof figure.name, "%s", cf_statistic_name(i));
    pass(&archive, &figure, sizeof figure);
  }
  pass(&archive, (void *)figures, count * sizeof *figures);
  pass(&archive, &(CfNamedFigure){"extension", d->extension}, sizeof(CfNamedFigure));
  CF_TRY(pass_history(&archive, stepper, &header, error));
  return archive.failed ? CF_FAIL(error, CF_IO, "", "the checkpoint could not be written") : CF_OK;
}

static CfStatus damaged(CfError *error) {
  return CF_FAIL(error, CF_IO, "", "the checkpoint is damaged or incomplete, or of another mesh");
}

/* Copies of nodes may have made the slots more. Before there were any, thin walls left fewer
 * pockets. */
static bool has_suitable_slots(const CfDiscretisation *d, const Header *header) {
  if (header->format >= 4)
    return header->slot_count >= d->dofs.slot_count && header->slot_count <= MAX_SLOTS;
  const int lacking = d->dofs.first_copy_slot - header->slot_count;
  return lacking >= 0 && lacking < d->geometry.domain.pocket_count;
}

/* Leaves the stepper on the checkpoint's mesh. */
static CfStatus read_header(Archive *archive, CfStepper *stepper, Header *header, CfError *error) {
  pass(archive, header, sizeof *header);
  if (archive->failed ||
      memcmp(header->magic, header_of(stepper, 0).magic, sizeof header->magic) != 0)
    return CF_FAIL(error, CF_IO, "", "this is not a checkpoint");
  if (header->format < 1 || header->format > FORMAT)
    return CF_FAIL(error, CF_IO, "", "the checkpoint has format %d; this version reads up to %d",
                   header->format, FORMAT);
  if (header->format >= 4) CF_TRY(pass_stations(archive, stepper, error));
  if (archive->failed || header->figure_count > MAX_FIGURES) return damaged(error);
  if (stepper->stations.count > 1) CF_TRY(cf_remeshing_restore(stepper, error));
  const Header own = header_of(stepper, 0);
  if (header->cell_count != own.cell_count ||
      !has_suitable_slots(stepper->discretisation, header) || header->order != own.order ||
      header->scheme != own.scheme || header->step != own.step)
    return CF_FAIL(error, CF_IO, "", "the checkpoint is of another mesh, order, scheme or step");
  CF_TRY(cf_discretisation_reserve(stepper->discretisation, header->slot_count, error));
  return cf_stepper_reserve(stepper, error);
}

/* An earlier format's solution was the same on both sides of a thin wall. */
static void fill_copies(CfStepper *stepper) {
  CfDiscretisation *d = stepper->discretisation;
  cf_dofs_fill_copies(&d->dofs, 1, stepper->history.held);
  for (int j = 0; j < CF_KEPT_LEVELS; j++)
    cf_dofs_fill_copies(&d->dofs, sizeof(double), stepper->history.levels[j]);
}

static CfStatus resume(CfStepper *stepper, const Header *header, CfError *error) {
  CfDiscretisation *d = stepper->discretisation;
  if (stepper->clock.level == 0) return CF_OK;
  cf_interface_resume(stepper);
  bool moved;
  CfDeformation old = {0}; /* the levels are already on the deformation of their time */
  const CfStatus status = cf_discretisation_move(
      d, stepper->clock.marks[0] * stepper->problem->step, stepper->trail, &moved, &old, error);
  cf_deformation_clear(&old);
  CF_TRY(status);
  CF_TRY(cf_stepper_reserve(stepper, error));
  CF_TRY(cf_motion_lay_strip(stepper, &stepper->clock, error));
  if (header->format < 4) fill_copies(stepper);
  memcpy(d->dofs.state, stepper->history.levels[0], d->dofs.slot_count * sizeof(double));
  return cf_discretisation_renew(d, error);
}

/* A run goes on with the extension that it began with. Checkpoints that name none are from when
 * `comoving` was the default for free bodies alone, and had these limits. */
static CfExtension unnamed_extension(const CfStepper *stepper) {
  const CfDiscretisation *d = stepper->discretisation;
  const CfProblem *problem = stepper->problem;
  if (!isnan(problem->method.given[CF_OPTION_EXTENSION]) || cf_problem_is_space_time(problem))
    return d->extension;
  bool is_comoving = d->bodies.any_travels && !cf_scheme_is_explicit(problem->scheme) &&
                     cf_choice(stepper->problem, CF_OPTION_GEOMETRY) != CF_GEOMETRY_ISOPARAMETRIC &&
                     cf_choice(stepper->problem, CF_OPTION_STABILISATION) != CF_STABILISE_RESIDUAL;
  for (int i = 0; i < problem->body_count; i++) {
    const CfBody *body = problem->bodies[i];
    is_comoving &= !body->deforming && (!body->motion || cf_body_travels(problem, body));
  }
  return is_comoving ? CF_EXTEND_COMOVING : CF_EXTEND_SCALED;
}

static void read_figures(Archive *archive, int stored, CfStatistics *statistics, double *extension,
                         int count, CfNamedFigure *figures) {
  for (int i = 0; i < stored && !archive->failed; i++) {
    CfNamedFigure figure = {0};
    pass(archive, &figure, sizeof figure);
    if (strncmp(figure.name, "extension", sizeof figure.name) == 0) *extension = figure.value;
    for (int j = 0; j < CF_STAT_COUNT; j++)
      if (strncmp(figure.name, cf_statistic_name(j), sizeof figure.name) == 0)
        statistics->value[j] = figure.value;
    for (int j = 0; j < count; j++)
      if (strncmp(figure.name, figures[j].name, sizeof figure.name) == 0)
        figures[j].value = figure.value;
  }
}

CfStatus cf_stepper_restore(CfStepper *stepper, int count, CfNamedFigure *figures, FILE *stream,
                            CfError *error) {
  Archive archive = open_archive(stream, true);
  Header header;
  CF_TRY(read_header(&archive, stepper, &header, error));
  CfDiscretisation *d = stepper->discretisation;
  CfStatistics statistics = {0};
  double extension = unnamed_extension(stepper);
  read_figures(&archive, header.figure_count, &statistics, &extension, count, figures);
  CF_TRY(pass_history(&archive, stepper, &header, error));
  if (archive.failed) return damaged(error);
  if (header.level > 0 && extension >= 0 && extension <= CF_EXTEND_WHOLE)
    d->extension = (CfExtension)extension;
  d->geometry.domain.separates = cf_extension_separates(stepper->problem, d->extension);
  CF_TRY(resume(stepper, &header, error));
  statistics.value[CF_STAT_RANKS] = d->statistics->value[CF_STAT_RANKS];
  *d->statistics = statistics;
  return CF_OK;
}
