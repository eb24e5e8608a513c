#include "runner/queue.h"

#include "runner/execute.h"
#include "runner/pool.h"
#include "runner/progress.h"
#include "support/clock.h"
#include "support/text.h"

#include "runner/launcher.h"
#include "runner/mpi_ranks.h"
#include <cutfem/runtime.h>
#include <stdlib.h>
#include <sys/mman.h>

typedef struct {
  const CbJob *const *jobs;
  const CbRunnerOptions *options;
  json_t *provenance;
  int threads;                  /* of each worker */
  volatile CbAdvance *advances; /* one a job, in memory that the workers share */

  /* Only ever in a worker: */
  bool runtime_started;
  int job;

  CbProgress progress;
  json_t *refused_studies; /* by name */
  double budget_ends;      /* cb_clock() then; 0 before the first budgeted job */
  double expected, spent;  /* the seconds of the budgeted jobs that have finished */
  CbRunnerOutcome *outcome;
  CbError storage; /* the last failure to write a record */
} Queue;

static bool start_runtime(Queue *queue, CbError *error) {
  if (queue->runtime_started) return true;
  const char *const *options = queue->options->solver_options;
  CfError fault;
  if (!cb_mpi_is_initialised()) cb_launcher_leave();
  const CfStatus status = cf_runtime_start(cb_word_count(options), options, &fault);
  queue->runtime_started = status == CF_OK;
  return status == CF_OK ||
         cb_fail(error, status == CF_BAD_INPUT ? CB_BAD_INPUT : CB_BROKEN, "%s", fault.message);
}

static void tick(void *context) {
  Queue *queue = context;
  for (int i = 0; i < queue->progress.step_count; i++)
    queue->progress.steps[i].advance = queue->advances[i];
  cb_progress_draw(&queue->progress);
}

static void advance(void *context, double share) {
  const Queue *queue = context;
  volatile CbAdvance *own = &queue->advances[queue->job];
  if (own->since == 0) {
    own->since = cb_clock();
    own->first = share;
  }
  own->done = share;
  if (cb_mpi_is_initialised()) tick(context); /* there is no parent to do it */
}

static void notify(void *context, const char *notice) {
  const Queue *queue = context;
  const CbProgress *progress = &queue->progress;
  cb_progress_clear(progress);
  fprintf(progress->stream, "%s: %s\n", progress->steps[queue->job].label, notice);
  fflush(progress->stream);
}

static bool work(void *context, int job, CbError *error) {
  Queue *queue = context;
  queue->job = job;
  if (queue->options->outside.command)
    return cb_outside_execute(queue->jobs[job], &queue->options->outside, queue->provenance, error);
  const CbBriefing briefing = {queue->provenance, queue->options->checkpoint_interval,
                               queue->threads,    queue,
                               advance,           notify};
  return start_runtime(queue, error) && cb_job_execute(queue->jobs[job], &briefing, error);
}

static void retire(void *context) {
  const Queue *queue = context;
  if (queue->runtime_started) cf_runtime_stop();
}

/* This machine may be slower than the one on which the costs were measured. A few seconds at their
 * pace keep the first short runs, which start the workers, from setting it. */
static bool fits_in_budget(Queue *queue, const CbJob *job) {
  const double damping = 5, pace = (queue->spent + damping) / (queue->expected + damping);
  if (queue->budget_ends == 0) queue->budget_ends = cb_clock() + queue->options->budget;
  return cb_clock() + pace * job->seconds <= queue->budget_ends;
}

static bool begin(void *context, int job) {
  Queue *queue = context;
  const CbJob *own = queue->jobs[job];
  bool wanted = !json_object_get(queue->refused_studies, own->study->name);
  if (wanted && own->part->is_budgeted)
    wanted = fits_in_budget(queue, own) && cb_job_discard(own, &queue->storage);
  (wanted ? cb_progress_begin : cb_progress_skip)(&queue->progress, job);
  return wanted;
}

static void note_refusal(Queue *queue, int index, const CbError *error) {
  const CbJob *job = queue->jobs[index];
  CbError *refusal = &queue->outcome->refusal;
  json_object_set(queue->refused_studies, job->study->name, json_true());
  cb_progress_finish(&queue->progress, index, "refused");
  if (refusal->status != CB_PASSED) return;
  *refusal = *error;
  if (*job->part->name || !job->run->alone)
    cb_error_append(refusal, " (in the run %s)", queue->progress.steps[index].label);
}

static void note_breakage(Queue *queue, int index, const CbError *error) {
  char *failure = cb_format("broken: %s", error->message);
  cb_progress_finish(&queue->progress, index, failure);
  free(failure);
  queue->outcome->broken_count++;
}

static void finish(void *context, int job, const CbError *error) {
  Queue *queue = context;
  if (!error) {
    cb_progress_finish(&queue->progress, job, NULL);
    if (!queue->jobs[job]->part->is_budgeted) return;
    queue->expected += queue->jobs[job]->seconds;
    queue->spent += queue->progress.steps[job].seconds;
    return;
  }
  (error->status == CB_BAD_INPUT ? note_refusal : note_breakage)(queue, job, error);
  char *message = cb_format("%s%s%s", error->origin, *error->origin ? ": " : "", error->message);
  json_t *record = cb_job_start_record(queue->jobs[job], queue->provenance, message);
  json_object_set_new(record, "seconds", json_real(queue->progress.steps[job].seconds));
  cb_job_write_record(queue->jobs[job], record, &queue->storage);
  json_decref(record);
  free(message);
}

/* Those for which there is no job become threads. The workers inherit the setting. */
static int share_processors(int allowed, int workers) {
  const int present = cb_pool_default_size(), processors = allowed < present ? allowed : present;
  return cf_runtime_set_threads(workers ? processors / workers : 1);
}

bool cb_queue_run(const CbJob *const *jobs, int count, const CbRunnerOptions *options,
                  json_t *provenance, CbRunnerOutcome *outcome, CbError *error) {
  const size_t shared_bytes = (count + 1) * sizeof(CbAdvance);
  void *shared =
      mmap(NULL, shared_bytes, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
  if (shared == MAP_FAILED) return cb_fail(error, CB_BROKEN, "out of memory");
  CbStep *steps = cb_allocate(count, sizeof *steps);
  for (int i = 0; i < count; i++)
    steps[i] = (CbStep){.label = cb_job_label(jobs[i]), .cost = jobs[i]->run->cost};
  const int most = cb_mpi_is_initialised() ? 1 : options->worker_count;
  const int workers = most < count ? most : count;
  Queue queue = {.jobs = jobs,
                 .options = options,
                 .provenance = provenance,
                 .threads = share_processors(most, workers),
                 .advances = shared,
                 .progress = cb_progress_start(options->log, workers, count, steps),
                 .refused_studies = json_object(),
                 .outcome = outcome};
  const CbPool pool = {count, workers, &queue, work, retire, begin, finish, tick};
  const bool ran = cb_mpi_is_initialised() ? cb_pool_run_here(&pool) : cb_pool_run(&pool, error);
  cb_mpi_finalise();
  cb_progress_clear(&queue.progress);
  json_decref(queue.refused_studies);
  for (int i = 0; i < count; i++) free((char *)steps[i].label);
  free(steps);
  munmap(shared, shared_bytes);
  if (ran && queue.storage.status != CB_PASSED) *error = queue.storage;
  return ran && queue.storage.status == CB_PASSED;
}
