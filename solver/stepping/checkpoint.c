/* Format 3, in the machine's byte order: the Header; the statistics, findings and extension, each
 * as its name in 32 bytes and a double; the monitor; the clock; the bodies' top speed, their poses,
 * their trail and the history of their surroundings; what a corrector remembers of them; which
 * levels hold each slot; the levels, newest first; and the FNV-1a hash of all that.
 *
 * Format 2 has nothing for a corrector. Format 1 has, after the monitor, the angle that each body
 * has freely turned; then how many of the newest levels hold each slot.
 */
#include <cutfem/stepping.h>

#include "flow/commands.h"
#include "flow/ghost_facets.h"
#include "flow/jacobian.h"
#include "flow/system.h"
#include "stepping/motion.h"
#include "stepping/stepper.h"
#include "support/hash.h"
#include "support/status.h"
#include <string.h>

enum {
  FORMAT = 3,
  NAME_SIZE = 32,
  MAX_STATISTICS = 1000,
  FIGURES = CF_STAT_COUNT + CF_DOUBT_KINDS * CF_FINDING_SIZE
};

typedef struct {
  char magic[8];
  int32_t format, statistic_count, level, steps;
  /* These must match. */
  int32_t cell_count, slot_count, order, scheme;
  double step;
} Header;

typedef struct {
  char name[NAME_SIZE];
  double value;
} NamedFigure;

typedef struct {
  FILE *stream;
  bool reading, failed;
  uint64_t hash;
} Archive;

static Archive open_archive(FILE *stream, bool reading) {
  return (Archive){stream, reading, false, CF_HASH_START};
}

static void pass(Archive *archive, void *data, size_t size) {
  if (archive->failed || size == 0) return;
  archive->failed = (archive->reading ? fread(data, size, 1, archive->stream)
                                      : fwrite(data, size, 1, archive->stream)) != 1;
  if (!archive->failed) archive->hash = cf_hash(archive->hash, data, size);
}

/* Its steps were all equal, but for a first one of seven levels at third order. */
static void read_motion_of_format_1(Archive *archive, const CfFlow *flow, const Header *header) {
  CfStepper *stepper = flow->stepper;
  const CfProblem *problem = flow->problem;
  const int order = cf_scheme_order(problem->scheme);
  if (header->steps > 0) stepper->clock = cf_levels_start(order, order < 3);
  while (stepper->clock.marks[0] < header->steps) cf_levels_advance(&stepper->clock);
  for (int i = 0; i < problem->body_count; i++) {
    double turn = 0;
    pass(archive, &turn, sizeof turn);
    stepper->poses[i] = cf_body_state_at(problem->bodies[i], header->steps * problem->step);
    if (problem->bodies[i]->is_free[CF_TURN_Z])
      stepper->poses[i].angle[2] = flow->solid.bodies[i].state.angle[2] + turn;
    for (int j = 0; j < CF_KEPT_LEVELS; j++)
      stepper->trail[j * problem->body_count + i] =
          cf_body_state_at(problem->bodies[i], stepper->clock.marks[j] * problem->step);
  }
}

static void pass_motion(Archive *archive, const CfFlow *flow, double *top_speed) {
  CfStepper *stepper = flow->stepper;
  const size_t bytes = flow->problem->body_count * sizeof(CfBodyState);

  pass(archive, &stepper->clock, sizeof stepper->clock);
  pass(archive, top_speed, sizeof *top_speed);
  pass(archive, stepper->poses, bytes);
  pass(archive, stepper->trail, CF_KEPT_LEVELS * bytes);
  for (int i = 0; i < flow->problem->body_count; i++)
    pass(archive, flow->bodies.surroundings[i].history, sizeof(double[CF_KEPT_LEVELS][3]));
}

static void pass_history_and_hash(Archive *archive, const CfFlow *flow, const Header *header,
                                  double *top_speed) {
  CfStepper *stepper = flow->stepper;
  pass(archive, &stepper->monitor, sizeof stepper->monitor);
  if (header->format == 1)
    read_motion_of_format_1(archive, flow, header);
  else
    pass_motion(archive, flow, top_speed);
  if (header->format >= 3)
    pass(archive, flow->bodies.histories, flow->problem->body_count * sizeof(CfBodyHistory));
  pass(archive, stepper->held, flow->slot_count);
  for (int j = 0; j < CF_KEPT_LEVELS; j++)
    pass(archive, stepper->levels[j], flow->slot_count * sizeof(double));
  for (int slot = 0; slot < flow->slot_count && header->format == 1; slot++)
    stepper->held[slot] = (1U << stepper->held[slot] % (CF_KEPT_LEVELS + 1)) - 1;
  const uint64_t expected = archive->hash;
  uint64_t stored = expected;
  pass(archive, &stored, sizeof stored);
  archive->failed |= stored != expected;
}

/* Figure `index` of the statistics and then the findings: writes its name, and returns its place.
 */
static double *figure_at(CfStatistics *statistics, CfFindings *findings, int index, char *name) {
  if (index < CF_STAT_COUNT) {
    snprintf(name, NAME_SIZE, "%s", cf_statistic_name(index));
    return &statistics->value[index];
  }
  const int kind = (index - CF_STAT_COUNT) / CF_FINDING_SIZE,
            entry = (index - CF_STAT_COUNT) % CF_FINDING_SIZE;
  snprintf(name, NAME_SIZE, "%s.%d", cf_doubt_kind_name(kind), entry);
  return &findings->of[kind][entry];
}

static Header header_of(const CfFlow *flow) {
  return (Header){"cutfem\n",
                  FORMAT,
                  FIGURES + 1,
                  flow->stepper->clock.level,
                  cf_flow_steps_taken(flow),
                  flow->mesh.cell_count,
                  flow->slot_count,
                  flow->velocity.basis.order,
                  flow->problem->scheme,
                  flow->problem->step};
}

CfStatus cf_flow_save(const CfFlow *flow, FILE *stream, CfError *error) {
  if (!flow->stepper)
    return CF_FAIL(error, CF_BAD_INPUT, "time", "a steady flow has no checkpoint");
  Archive archive = open_archive(stream, false);
  Header header = header_of(flow);
  pass(&archive, &header, sizeof header);
  CfStatistics statistics = flow->statistics;
  CfFindings findings = flow->findings;
  for (int i = 0; i < FIGURES; i++) {
    NamedFigure figure = {0};
    figure.value = *figure_at(&statistics, &findings, i, figure.name);
    pass(&archive, &figure, sizeof figure);
  }
  pass(&archive, &(NamedFigure){"extension", flow->extension}, sizeof(NamedFigure));
  pass_history_and_hash(&archive, flow, &header, &(double){flow->bodies.top_speed});
  return archive.failed ? CF_FAIL(error, CF_IO, "", "the checkpoint could not be written") : CF_OK;
}

static CfStatus read_header(Archive *archive, const CfFlow *flow, Header *header, CfError *error) {
  const Header own = header_of(flow);
  pass(archive, header, sizeof *header);
  if (archive->failed || memcmp(header->magic, own.magic, sizeof own.magic) != 0)
    return CF_FAIL(error, CF_IO, "", "this is not a checkpoint");
  if (header->format < 1 || header->format > FORMAT)
    return CF_FAIL(error, CF_IO, "", "the checkpoint has format %d; this version reads up to %d",
                   header->format, FORMAT);
  if (header->cell_count != own.cell_count || header->slot_count != own.slot_count ||
      header->order != own.order || header->scheme != own.scheme || header->step != own.step)
    return CF_FAIL(error, CF_IO, "", "the checkpoint is of another mesh, order, scheme or step");
  archive->failed = header->statistic_count > MAX_STATISTICS;
  return CF_OK;
}

/* The levels are already on the deformation of their time, so they are hidden from the move.
 */
static CfStatus resume(CfFlow *flow, CfError *error) {
  CfStepper *stepper = flow->stepper;
  if (stepper->clock.level == 0) return CF_OK;
  unsigned char *held = memcpy(stepper->guess, stepper->held, flow->slot_count);
  memset(stepper->held, 0, flow->slot_count);
  memcpy(stepper->states, stepper->trail, flow->problem->body_count * sizeof(CfBodyState));
  bool changed;
  CF_TRY(cf_motion_go_to(flow, &stepper->clock, &changed, error));
  memcpy(stepper->held, held, flow->slot_count);
  memcpy(flow->state, stepper->levels[0], flow->slot_count * sizeof *flow->state);
  CF_TRY(cf_system_number(flow, error));
  CF_TRY(cf_ghost_facets_update(flow, error));
  cf_jacobian_note_geometry(flow);
  return CF_OK;
}

/* A run goes on with the extension that it began with. Checkpoints that name none are from when
 * `comoving` was the default for free bodies alone, and had these limits. */
static CfExtension unnamed_extension(const CfFlow *flow) {
  const CfProblem *problem = flow->problem;
  if (!isnan(problem->method.given[CF_OPTION_EXTENSION]) || cf_problem_is_space_time(problem))
    return flow->extension;
  bool is_comoving = flow->bodies.any_travels && !cf_scheme_is_explicit(problem->scheme) &&
                     cf_choice(flow, CF_OPTION_GEOMETRY) != CF_GEOMETRY_ISOPARAMETRIC &&
                     flow->stabilisation != CF_STABILISE_RESIDUAL;
  for (int i = 0; i < problem->body_count; i++) {
    const CfBody *body = problem->bodies[i];
    is_comoving &= !body->deforming && (!body->motion || cf_body_travels(problem, body));
  }
  return is_comoving ? CF_EXTEND_COMOVING : CF_EXTEND_SCALED;
}

CfStatus cf_flow_restore_here(CfFlow *flow, FILE *stream, CfError *error) {
  if (!flow->stepper || flow->stepper->clock.level > 0)
    return CF_FAIL(error, CF_BAD_INPUT, "time", "only a new, unsteady flow can be restored");
  Archive archive = open_archive(stream, true);
  Header header;
  CF_TRY(read_header(&archive, flow, &header, error));
  CfStatistics statistics = {0};
  double extension = unnamed_extension(flow);
  for (int i = 0; i < header.statistic_count && !archive.failed; i++) {
    NamedFigure figure = {0};
    pass(&archive, &figure, sizeof figure);
    if (strncmp(figure.name, "extension", NAME_SIZE) == 0) extension = figure.value;
    for (int j = 0; j < FIGURES; j++) {
      char name[NAME_SIZE];
      double *place = figure_at(&statistics, &flow->findings, j, name);
      if (strncmp(figure.name, name, NAME_SIZE) == 0) *place = figure.value;
    }
  }
  pass_history_and_hash(&archive, flow, &header, &flow->bodies.top_speed);
  if (archive.failed) return CF_FAIL(error, CF_IO, "", "the checkpoint is damaged or incomplete");
  if (header.level > 0 && extension >= 0 && extension <= CF_EXTEND_WHOLE)
    flow->extension = (CfExtension)extension;
  CF_TRY(resume(flow, error));
  statistics.value[CF_STAT_RANKS] = flow->statistics.value[CF_STAT_RANKS];
  flow->statistics = statistics;
  return CF_OK;
}
