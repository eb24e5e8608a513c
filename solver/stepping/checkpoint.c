/* Format 1, in the machine's byte order: the Header; the statistics, each as its name in 32 bytes
 * and a double; the monitor; the free bodies' angles; the slots' ages; the levels, newest first;
 * and the FNV-1a hash of all that. The geometry is not stored: it follows from the time. */
#include <cutfem/stepping.h>

#include "flow/ghost_facets.h"
#include "flow/jacobian.h"
#include "flow/system.h"
#include "stepping/motion.h"
#include "stepping/stepper.h"
#include "support/status.h"
#include <stdint.h>
#include <string.h>

enum { FORMAT = 1, NAME_SIZE = 32, MAX_STATISTICS = 1000 };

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
  return (Archive){stream, reading, false, 0xCBF29CE484222325U};
}

static void pass(Archive *archive, void *data, size_t size) {
  if (archive->failed || size == 0) return;
  archive->failed = (archive->reading ? fread(data, size, 1, archive->stream)
                                      : fwrite(data, size, 1, archive->stream)) != 1;
  for (size_t i = 0; i < size && !archive->failed; i++)
    archive->hash = (archive->hash ^ ((const unsigned char *)data)[i]) * 0x100000001B3U;
}

static void pass_history_and_hash(Archive *archive, const CfFlow *flow) {
  CfStepper *stepper = flow->stepper;
  pass(archive, &stepper->monitor, sizeof stepper->monitor);
  pass(archive, stepper->turns, flow->problem->body_count * sizeof(double));
  pass(archive, stepper->ages, flow->slot_count);
  for (int j = 0; j < CF_KEPT_LEVELS; j++)
    pass(archive, stepper->levels[j], flow->slot_count * sizeof(double));
  const uint64_t expected = archive->hash;
  uint64_t stored = expected;
  pass(archive, &stored, sizeof stored);
  archive->failed |= stored != expected;
}

static Header header_of(const CfFlow *flow) {
  return (Header){"cutfem\n",
                  FORMAT,
                  CF_STAT_COUNT,
                  flow->stepper->level,
                  flow->stepper->steps,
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
  for (int i = 0; i < CF_STAT_COUNT; i++) {
    NamedFigure figure = {.value = flow->statistics.value[i]};
    snprintf(figure.name, NAME_SIZE, "%s", cf_statistic_name(i));
    pass(&archive, &figure, sizeof figure);
  }
  pass_history_and_hash(&archive, flow);
  return archive.failed ? CF_FAIL(error, CF_IO, "", "the checkpoint could not be written") : CF_OK;
}

static CfStatus read_header(Archive *archive, const CfFlow *flow, Header *header, CfError *error) {
  const Header own = header_of(flow);
  pass(archive, header, sizeof *header);
  if (archive->failed || memcmp(header->magic, own.magic, sizeof own.magic) != 0)
    return CF_FAIL(error, CF_IO, "", "this is not a checkpoint");
  if (header->format != FORMAT)
    return CF_FAIL(error, CF_IO, "", "the checkpoint has format %d; this version reads format %d",
                   header->format, FORMAT);
  if (header->cell_count != own.cell_count || header->slot_count != own.slot_count ||
      header->order != own.order || header->scheme != own.scheme || header->step != own.step)
    return CF_FAIL(error, CF_IO, "", "the checkpoint is of another mesh, order, scheme or step");
  archive->failed = header->statistic_count > MAX_STATISTICS;
  return CF_OK;
}

/* The levels are already on the deformation of their time, so their ages are hidden from the move.
 */
static CfStatus resume(CfFlow *flow, CfError *error) {
  CfStepper *stepper = flow->stepper;
  if (stepper->steps == 0) return CF_OK;
  unsigned char *ages = memcpy(stepper->guess, stepper->ages, flow->slot_count);
  memset(stepper->ages, 0, flow->slot_count);
  bool changed;
  CF_TRY(cf_motion_go_to(flow, stepper->level, &changed, error));
  memcpy(stepper->ages, ages, flow->slot_count);
  memcpy(flow->state, stepper->levels[0], flow->slot_count * sizeof *flow->state);
  CF_TRY(cf_system_number(flow, error));
  CF_TRY(cf_ghost_facets_update(flow, error));
  cf_jacobian_note_geometry(flow);
  return CF_OK;
}

CfStatus cf_flow_restore(CfFlow *flow, FILE *stream, CfError *error) {
  if (!flow->stepper || flow->stepper->steps > 0)
    return CF_FAIL(error, CF_BAD_INPUT, "time", "only a new, unsteady flow can be restored");
  Archive archive = open_archive(stream, true);
  Header header;
  CF_TRY(read_header(&archive, flow, &header, error));
  CfStatistics statistics = {0};
  for (int i = 0; i < header.statistic_count && !archive.failed; i++) {
    NamedFigure figure = {0};
    pass(&archive, &figure, sizeof figure);
    for (int j = 0; j < CF_STAT_COUNT; j++)
      if (strncmp(figure.name, cf_statistic_name(j), NAME_SIZE) == 0)
        statistics.value[j] = figure.value;
  }
  pass_history_and_hash(&archive, flow);
  if (archive.failed) return CF_FAIL(error, CF_IO, "", "the checkpoint is damaged or incomplete");
  flow->stepper->level = header.level;
  flow->stepper->steps = header.steps;
  CF_TRY(resume(flow, error));
  flow->statistics = statistics;
  return CF_OK;
}
