#include "runner/frames.h"

#include "runner/fields.h"
#include "support/file.h"

#include <stdlib.h>

static const char collection_name[] = "solution.pvd";

typedef struct {
  char text[16];
} Suffix;

static Suffix suffix_of(int step) {
  Suffix suffix;
  snprintf(suffix.text, sizeof suffix.text, "-%07d", step);
  return suffix;
}

/* The steps between the frames of an animation; 0 for none. A run in 2D whose bodies move gets one
 * if it gets any picture. */
static int animation_stride(const CbSetup *setup) {
  enum { FRAMES = 24 };
  const bool has_picture = setup->fields || setup->timeline.snapshot_count > 0;
  return setup->dimension == 2 && setup->domain_moves && has_picture
             ? (setup->timeline.steps + FRAMES - 1) / FRAMES
             : 0;
}

static bool is_snapshot(const CbTimeline *timeline, int step) {
  for (int i = 0; i < timeline->snapshot_count; i++)
    if (timeline->snapshots[i] == step) return true;
  return false;
}

/* The first step after this one that is written; past the last step if there is none. */
static int next_frame(const CbTimeline *timeline, int step) {
  const int stride = timeline->frame_stride;
  int next = stride ? (step / stride + 1) * stride : timeline->steps + 1;
  for (int i = 0; i < timeline->snapshot_count; i++)
    if (timeline->snapshots[i] > step && timeline->snapshots[i] < next)
      next = timeline->snapshots[i];
  return next;
}

static bool write_collection(const CbTimeline *timeline, int last, const char *directory,
                             CbError *error) {
  CbText xml = {0};
  cb_text_append(&xml, "<?xml version=\"1.0\"?>\n"
                       "<VTKFile type=\"Collection\" version=\"0.1\">\n<Collection>\n");
  for (int step = next_frame(timeline, 0); step <= last; step = next_frame(timeline, step))
    cb_text_printf(&xml, "<DataSet timestep=\"%.12g\" file=\"solution%s.vtu\"/>\n",
                   cb_timeline_time(timeline, step), suffix_of(step).text);
  cb_text_append(&xml, "</Collection>\n</VTKFile>\n");
  char *path = cb_format("%s/%s", directory, collection_name);
  const bool written = cb_file_write(path, xml.data, xml.length, error);
  free(path);
  cb_text_free(&xml);
  return written;
}

bool cb_frames_write(const CbSetup *setup, CfFlow *flow, const char *directory, json_t *snapshots,
                     CbError *error) {
  const CbTimeline *timeline = &setup->timeline;
  const int step = cf_flow_steps_taken(flow);
  const int stride = animation_stride(setup);
  if (stride && step % stride == 0 &&
      !cb_fields_write_frame(setup, flow, directory, step / stride, error))
    return false;
  if (next_frame(timeline, step - 1) != step) return true;
  const bool picture = is_snapshot(timeline, step);
  json_t *fields = cb_fields_write(setup, flow, directory, suffix_of(step).text, picture, error);
  if (!fields) return false;
  if (picture) json_array_append(snapshots, fields);
  json_decref(fields);
  return write_collection(timeline, step, directory, error);
}

void cb_frames_record(const CbSetup *setup, int step, json_t *snapshots, json_t *record) {
  const CbTimeline *timeline = &setup->timeline;
  const int stride = animation_stride(setup);
  if (stride) {
    json_t *animation = cb_fields_describe_frames(setup);
    json_object_update_new(animation, json_pack("{si sf}", "frames", step / stride, "interval",
                                                cb_timeline_time(timeline, stride)));
    json_object_set_new(record, "animation", animation);
  }
  if (json_array_size(snapshots) > 0) json_object_set(record, "snapshots", snapshots);
  if (next_frame(timeline, 0) <= step)
    json_object_set_new(record, "collection", json_string(collection_name));
}
