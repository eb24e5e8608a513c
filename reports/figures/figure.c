#include "reports/figures/canvas.h"
#include "reports/figures/gnuplot.h"
#include "reports/wording.h"
#include "support/file.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* By the key that tells them apart. */
static const struct {
  const char *key;
  void (*draw)(CbCanvas *, const json_t *, const CbSelection *);
} kinds[] = {{"curves", cb_draw_inline_plot},
             {"field", cb_draw_field},
             {"series", cb_draw_series},
             {"training", cb_draw_training},
             {"y", cb_draw_curves}};

const json_t *cb_figures_of(const CbPartRecord *part, const char *list, const json_t *entry) {
  const json_t *own = json_object_get(entry, "reproduces");
  if (own || !part || part->control) return own;
  const json_t *entries = json_object_get(part->plan, list);
  for (size_t i = 0; i < json_array_size(entries); i++)
    if (json_object_get(json_array_get(entries, i), "reproduces")) return NULL;
  const json_t *names = json_object_get(part->plan, "reproduces");
  for (size_t i = 0; i < json_array_size(names); i++) {
    const char *name = json_string_value(json_array_get(names, i));
    if (name && cb_starts_with(name, "figure")) return names;
  }
  return NULL;
}

CbSketch cb_sketch_begin(CbCanvas *canvas, const json_t *plot, const char *subject, bool raster) {
  CbSketch sketch = {.stem = cb_format("%02d-%.60s", ++canvas->count, subject),
                     .subject = subject,
                     .reproduces = plot ? cb_figures_of(canvas->part, "plots", plot) : NULL,
                     .raster = raster,
                     .width = 480,
                     .height = 430};
  for (char *c = sketch.stem; *c; c++)
    if (!isalnum((unsigned char)*c) && *c != '_') *c = '-';
  sketch.data_name = cb_format("%s.%s", sketch.stem, raster ? "bin" : "dat");
  const char *title = cb_json_text(plot, "title", NULL);
  if (title) cb_text_printf(&sketch.caption, "%s. ", title);
  return sketch;
}

void cb_sketch_attach(const CbCanvas *canvas, CbSketch *sketch, const char *name,
                      const CbText *contents) {
  char *path = cb_format("%s/%s", canvas->folder, name);
  if (sketch->error.status == CB_PASSED && cb_directory_make(canvas->folder, &sketch->error))
    cb_file_write(path, contents->data ? contents->data : "", contents->length, &sketch->error);
  free(path);
}

/* The notice stands in the picture itself, and so goes with it into a paper. */
static void add_notice(CbText *script) {
  cb_text_append(script, "set title ");
  cb_gnuplot_quote(script, cb_coarser_notice);
  cb_text_append(script, " offset 0,-0.6 noenhanced textcolor rgb '#9a6700'\n");
}

/* A script draws each of its formats in turn: the first is the one that the report shows. */
static CbGnuplot render(const CbCanvas *canvas, CbSketch *sketch, const char *script_name) {
  const char *const endings[] = {sketch->only_format ? sketch->only_format : "png", "svg", "pdf"};
  const int first = sketch->raster ? 0 : 1, last = sketch->reproduces ? 2 : first;
  CbText script = {0};
  cb_text_printf(&script, "# To draw this again, run in this folder: gnuplot %s\n", script_name);
  for (int i = 0; i < CB_LENGTH(endings); i++) {
    char *image_name = cb_format("%s.%s", sketch->stem, endings[i]);
    CbError ignored;
    cb_file_remove(canvas->folder, image_name, &ignored);
    if (i == first && sketch->error.status == CB_PASSED) {
      cb_gnuplot_preamble(&script, image_name, sketch->width, sketch->height);
      if (sketch->reproduces && cb_part_is_coarser(canvas->part)) add_notice(&script);
      cb_text_append(&script, sketch->script.data);
    } else if (i > first && i <= last) {
      cb_gnuplot_terminal(&script, image_name, sketch->width, sketch->height);
      cb_text_append(&script, "replot\n");
    }
    free(image_name);
  }
  cb_sketch_attach(canvas, sketch, sketch->data_name, &sketch->data);
  cb_sketch_attach(canvas, sketch, script_name, &script);
  cb_text_free(&script);
  CbGnuplot gnuplot = {0};
  if (sketch->error.status == CB_PASSED)
    cb_gnuplot_start(canvas->folder, script_name, &gnuplot, &sketch->error);
  return gnuplot;
}

/* Until no more than the last `left` are being drawn. */
static void await_figures(CbFigures *figures, int left) {
  while (figures->count - figures->finished > left) {
    CbFigure *figure = &figures->items[figures->finished++];
    CbError error;
    if (!cb_gnuplot_finish(&figure->gnuplot, &error)) figure->fault = cb_copy(error.message);
  }
}

void cb_sketch_finish(CbCanvas *canvas, CbSketch *sketch) {
  char *script_name = cb_format("%s.gp", sketch->stem);
  char *image_name = cb_format("%s.%s", sketch->stem,
                               sketch->only_format ? sketch->only_format
                               : sketch->raster    ? "png"
                                                   : "svg");
  if (sketch->legend.length) cb_text_append(&sketch->caption, sketch->legend.data);
  const CbGnuplot gnuplot = render(canvas, sketch, script_name);
  CbFigures *figures = canvas->figures;
  figures->items = cb_grow(figures->items, figures->count, sizeof *figures->items);
  figures->items[figures->count++] =
      (CbFigure){.part = canvas->part,
                 .stem = cb_format("%s/%s", canvas->relative_folder, sketch->stem),
                 .subject = cb_copy(sketch->subject),
                 .reproduces = sketch->reproduces,
                 .image = cb_format("%s/%s", canvas->relative_folder, image_name),
                 .script = cb_format("%s/%s", canvas->relative_folder, script_name),
                 .data = cb_format("%s/%s", canvas->relative_folder, sketch->data_name),
                 .caption = cb_text_take(&sketch->caption),
                 .wide = sketch->width > 2 * sketch->height,
                 .fault = sketch->error.status ? cb_copy(sketch->error.message) : NULL,
                 .gnuplot = gnuplot};
  await_figures(figures, figures->processes - 1);
  free(script_name);
  free(image_name);
  free(sketch->stem);
  free(sketch->data_name);
  cb_text_free(&sketch->script);
  cb_text_free(&sketch->data);
  cb_text_free(&sketch->legend);
}

double cb_plot_number(const json_t *plot, const char *key, const CbRunRecord *run,
                      double fallback) {
  double value;
  CbError ignored;
  return cb_run_evaluate(run, cb_json_text(plot, key, NULL), &value, &ignored) ? value : fallback;
}

void cb_draw_panels(CbCanvas *canvas, const json_t *plot, const char *key, const CbSelection *runs,
                    CbPanelDrawer *draw) {
  const json_t *each = json_object_get(plot, "each"), *names = json_object_get(plot, key);
  json_t *keys = json_array();
  for (int i = 0; i < cb_item_count(each); i++) json_array_append(keys, (json_t *)cb_item(each, i));
  CbGroups panels = cb_group(runs, keys);
  for (int p = 0; p < panels.count; p++)
    for (int i = 0; i < cb_item_count(names); i++)
      if (json_is_string(cb_item(names, i)))
        draw(canvas, plot, json_string_value(cb_item(names, i)), &panels.groups[p]);
  cb_groups_free(&panels);
  json_decref(keys);
}

void cb_draw_plot(CbCanvas *canvas, const json_t *plot) {
  CbSelection runs = cb_select(canvas->part, json_object_get(plot, "where"));
  if (runs.count == 0 && cb_part_count_omitted(canvas->part) > 0) return;
  int kind = 0;
  while (kind < CB_LENGTH(kinds) && !json_object_get(plot, kinds[kind].key)) kind++;
  if (kind < CB_LENGTH(kinds) && runs.count > 0) {
    kinds[kind].draw(canvas, plot, &runs);
  } else {
    CbSketch sketch = cb_sketch_begin(canvas, plot, "empty", false);
    cb_error_set(&sketch.error, CB_BAD_INPUT, "the plot selects nothing to draw");
    cb_sketch_finish(canvas, &sketch);
  }
  cb_selection_free(&runs);
}

CbFigures cb_figures_draw(const CbJudgement *judgement, const CbLibrary *library,
                          const char *directory, int processes) {
  const CbStudyRecord *study = judgement->study;
  CbFigures figures = {.processes = processes > 1 ? processes : 1};
  for (int p = 0; p < study->part_count; p++) {
    const CbPartRecord *part = &study->parts[p];
    CbCanvas canvas = {
        .part = part, .library = library, .verdicts = &judgement->verdicts, .figures = &figures};
    canvas.relative_folder = strcmp(part->directory, ".") == 0
                                 ? cb_format("%s/figures", study->name)
                                 : cb_format("%s/%s/figures", study->name, part->directory);
    canvas.folder = cb_format("%s/%s", directory, canvas.relative_folder);
    const json_t *plots = json_object_get(part->plan, "plots");
    for (size_t i = 0; i < json_array_size(plots); i++)
      cb_draw_plot(&canvas, json_array_get(plots, i));
    if (json_array_size(plots) == 0) cb_draw_automatic(&canvas, &judgement->verdicts);
    if (!part->control) cb_draw_animation(&canvas);
    free(canvas.folder);
    free(canvas.relative_folder);
  }
  await_figures(&figures, 0);
  return figures;
}

void cb_figures_draw_trends(CbFigures *figures, const json_t *plots, const char *study,
                            const char *directory) {
  CbCanvas canvas = {.figures = figures, .relative_folder = cb_format("%s/figures/trends", study)};
  canvas.folder = cb_format("%s/%s", directory, canvas.relative_folder);
  for (size_t i = 0; i < json_array_size(plots); i++)
    cb_draw_inline_plot(&canvas, json_array_get(plots, i), NULL);
  await_figures(figures, 0);
  free(canvas.folder);
  free(canvas.relative_folder);
}

void cb_figures_free(CbFigures *figures) {
  for (int i = 0; i < figures->count; i++) {
    CbFigure *figure = &figures->items[i];
    free(figure->stem);
    free(figure->subject);
    free(figure->image);
    free(figure->script);
    free(figure->data);
    free(figure->caption);
    free(figure->fault);
  }
  free(figures->items);
  *figures = (CbFigures){0};
}
