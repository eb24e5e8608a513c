#include "runner/fields.h"

#include "support/file.h"

#include <cutfem/output.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { PIXELS = 250000, FRAME_PIXELS = 24000, FEWEST_PIXELS = 16, D = CF_MAX_DIMENSION };

typedef struct {
  const CbSetup *setup;
  CfFlow *flow;
  const char *directory, *suffix;
  json_t *fields;
  CbError *error;
} Writer;

/* Names a file in the description, and returns its path. The caller frees it. */
static char *name_file(const Writer *writer, const char *key, const char *stem, const char *type) {
  json_t *name = json_sprintf("%s%s.%s", stem, writer->suffix, type);
  json_object_set_new(writer->fields, key, name);
  return cb_format("%s/%s", writer->directory, json_string_value(name));
}

/* Saves and frees the contents, unless the solver failed to give them. */
static bool save(const Writer *writer, const char *key, const char *type, CbText *contents,
                 const CfError *fault) {
  char *path = name_file(writer, key, key, type);
  const bool saved = fault ? cb_setup_explain(writer->setup, fault, writer->error)
                           : cb_file_write(path, contents->data, contents->length, writer->error);
  cb_text_free(contents);
  free(path);
  return saved;
}

static bool write_vtu(const Writer *writer) {
  char *path = name_file(writer, "vtu", "solution", "vtu");
  CfError fault;
  const CfStatus status = cf_flow_write_vtu(writer->flow, path, &fault);
  free(path);
  return status == CF_OK || cb_setup_explain(writer->setup, &fault, writer->error);
}

/* A flow in 3D is drawn in the plane through the middle of its window. */
static double depth_of(const Writer *writer) {
  return (writer->setup->window.lower[2] + writer->setup->window.upper[2]) / 2;
}

/* Appends (u, v, p), and in 3D w, as float32 for the centres of one row of pixels, at height y. */
static CfStatus sample_row(const Writer *writer, int columns, double y, CbText *samples,
                           CfError *fault) {
  const CbBox *box = &writer->setup->window;
  double *points = cb_allocate(columns, (2 * D + 1) * sizeof *points);
  double *velocities = points + D * columns, *pressures = velocities + D * columns;
  for (int i = 0; i < columns; i++) {
    points[D * i] = box->lower[0] + (i + 0.5) / columns * (box->upper[0] - box->lower[0]);
    points[D * i + 1] = y;
    points[D * i + 2] = depth_of(writer);
  }
  const CfStatus status =
      cf_flow_sample(writer->flow, columns, points, velocities, pressures, fault);
  for (int i = 0; i < columns; i++) {
    const float pixel[] = {(float)velocities[D * i], (float)velocities[D * i + 1],
                           (float)pressures[i], (float)velocities[D * i + 2]};
    cb_text_append_bytes(samples, pixel, (writer->setup->dimension + 1) * sizeof *pixel);
  }
  free(points);
  return status;
}

/* A new description of a raster of about so many pixels over the window. */
static json_t *describe_raster(const CbBox *box, int pixels) {
  const double square =
      round(sqrt(pixels * (box->upper[0] - box->lower[0]) / (box->upper[1] - box->lower[1])));
  const int columns = (int)fmin(fmax(square, FEWEST_PIXELS), (double)pixels / FEWEST_PIXELS);
  return json_pack("{si si s[[ff][ff]]}", "nx", columns, "ny", pixels / columns, "box",
                   box->lower[0], box->lower[1], box->upper[0], box->upper[1]);
}

/* Over the raster that the writer's fields describe. */
static CfStatus sample_raster(const Writer *writer, CbText *samples, CfError *fault) {
  const CbBox *box = &writer->setup->window;
  const int columns = (int)json_integer_value(json_object_get(writer->fields, "nx"));
  const int rows = (int)json_integer_value(json_object_get(writer->fields, "ny"));
  CfStatus status = CF_OK;
  for (int j = 0; j < rows && status == CF_OK; j++)
    status = sample_row(writer, columns,
                        box->lower[1] + (j + 0.5) / rows * (box->upper[1] - box->lower[1]), samples,
                        fault);
  return status;
}

static bool write_samples(const Writer *writer) {
  json_object_update_new(writer->fields, describe_raster(&writer->setup->window, PIXELS));
  CbText samples = {0};
  CfError fault;
  const CfStatus status = sample_raster(writer, &samples, &fault);
  return save(writer, "samples", "bin", &samples, status ? &fault : NULL);
}

static void append_polyline(void *text, int count, const double *points) {
  for (int i = 0; i < count; i++)
    cb_text_printf(text, "%.8g %.8g\n", points[D * i], points[D * i + 1]);
  cb_text_append(text, "\n");
}

/* The interface is drawn as the bodies' surface is. */
static bool write_outline(const Writer *writer, CfOutline outline, const char *key) {
  CbText lines = {0};
  CfError fault;
  CfStatus status = cf_flow_visit_section(writer->flow, depth_of(writer), outline, append_polyline,
                                          &lines, &fault);
  if (status == CF_OK && outline == CF_OUTLINE_SURFACE && writer->setup->interface.given)
    status = cf_flow_visit_section(writer->flow, depth_of(writer), CF_OUTLINE_INTERFACE,
                                   append_polyline, &lines, &fault);
  return save(writer, key, "txt", &lines, status ? &fault : NULL);
}

typedef struct {
  const CbBox *window;
  CbText text;
} Skin;

static void append_triangle(void *context, const CfTriangle *triangle) {
  Skin *skin = context;
  for (int axis = 0; axis < 2; axis++)
    if (triangle->corners[0][axis] < skin->window->lower[axis] ||
        triangle->corners[0][axis] > skin->window->upper[axis])
      return;
  float numbers[D + 1][D + 1] = {0};
  for (int i = 0; i < D; i++) {
    for (int axis = 0; axis < D; axis++) numbers[i][axis] = (float)triangle->corners[i][axis];
    numbers[i][D] = (float)triangle->pressures[i];
    numbers[D][i] = (float)triangle->normal[i];
  }
  cb_text_append_bytes(&skin->text, numbers, sizeof numbers);
}

static bool write_skin(const Writer *writer) {
  Skin skin = {.window = &writer->setup->window};
  CfError fault;
  const CfStatus status = cf_flow_visit_skin(writer->flow, append_triangle, &skin, &fault);
  json_object_set_new(writer->fields, "z", json_real(depth_of(writer)));
  return save(writer, "skin", "bin", &skin.text, status ? &fault : NULL);
}

static bool write_picture(const Writer *writer) {
  return (writer->setup->dimension == 2 || write_skin(writer)) && write_samples(writer) &&
         write_outline(writer, CF_OUTLINE_CELLS, "cells") &&
         write_outline(writer, CF_OUTLINE_CUT_CELLS, "cut_cells") &&
         write_outline(writer, CF_OUTLINE_SURFACE, "surface");
}

json_t *cb_fields_write(const CbSetup *setup, CfFlow *flow, const char *directory,
                        const char *suffix, bool picture, CbError *error) {
  const Writer writer = {setup, flow, directory, suffix, json_object(), error};
  if (setup->timeline.steps > 0)
    json_object_set_new(writer.fields, "time",
                        json_real(cb_timeline_time(&setup->timeline, cf_flow_steps_taken(flow))));
  if (cb_directory_make(directory, error) && write_vtu(&writer) &&
      (!picture || write_picture(&writer)))
    return writer.fields;
  json_decref(writer.fields);
  return NULL;
}

json_t *cb_fields_describe_frames(const CbSetup *setup) {
  return describe_raster(&setup->window, FRAME_PIXELS);
}

bool cb_fields_write_frame(const CbSetup *setup, CfFlow *flow, const char *directory, int frame,
                           CbError *error) {
  char suffix[16];
  snprintf(suffix, sizeof suffix, "-%03d", frame);
  const Writer writer = {setup, flow, directory, suffix, cb_fields_describe_frames(setup), error};
  CbText samples = {0}, speeds = {0};
  CfError fault;
  const CfStatus status = sample_raster(&writer, &samples, &fault);
  float sample[3];
  for (size_t i = 0; i < samples.length; i += sizeof sample) {
    memcpy(sample, samples.data + i, sizeof sample);
    const float speed = hypotf(sample[0], sample[1]);
    cb_text_append_bytes(&speeds, &speed, sizeof speed);
  }
  cb_text_free(&samples);
  const bool written = save(&writer, "frame", "bin", &speeds, status ? &fault : NULL) &&
                       write_outline(&writer, CF_OUTLINE_SURFACE, "frame");
  json_decref(writer.fields);
  return written;
}
