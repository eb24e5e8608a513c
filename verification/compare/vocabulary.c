#include "compare/vocabulary.h"

#include "sheet/unit.h"
#include "support/text.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

/* Each list starts with what the others mean. */
static const char *const general[][14] = {
    {"t", "time", "physical time", "cur time", "flow time", "solution time"},
    {"mesh.h", "h", "h_max", "dx", "delta x", "mesh size", "mesh width", "size"},
    {"time.step", "dt", "delta t", "tau", "step size"},
    {"level", "lvl", "lev", "refinement", "refinements", "refinement level", "mesh level"},
    {"method.order", "k", "degree", "order", "polynomial degree"},
    {"unknowns", "dof", "dofs", "ndof", "ndofs", "n_unknowns", "degrees of freedom"},
    {"cells", "elements", "nel", "nelem", "ncells", "nelements"},
    {"seconds", "cpu", "cpu time", "wall time", "run time", "elapsed"},
};

/* These may stand for part of a name: "cd" for "drag" makes "cd max" of "drag_max". */
static const char *const stems[][12] = {
    {"drag_coefficient", "drag", "cd"},
    {"drag", "cd", "cdrag", "cw", "drag coefficient", "drag coeff", "horiz"},
    {"lift", "cl", "clift", "ca", "lift coefficient", "lift coeff", "vert"},
    {"torque", "ct", "cm", "moment", "torque coefficient"},
    {"pressure_difference", "dp", "delta p", "pdiff", "pressure drop", "pressure diff"},
    {"omega_star", "omega", "angular velocity"},
    {"omega", "angular velocity", "spin"},
    {"strouhal", "st", "strouhal number"},
    {"velocity_l2", "l2", "u l2", "l2 u", "l2 error", "error u l2", "err u l2", "l2 velocity",
     "error velocity"},
    {"velocity_h1", "h1", "u h1", "h1 u", "h1 error", "error u h1", "err u h1", "h1 velocity"},
    {"pressure_l2", "p l2", "l2 p", "error p l2", "err p l2", "l2 pressure", "error pressure"},
    {"force_x", "fx", "total_x"},
    {"force_y", "fy", "fz", "force", "total_y"},
    {"circularity", "c", "circ"},
    {"height", "y", "yc", "centroid", "centroid_y", "centre of mass", "center of mass"},
    {"speed", "v", "vc", "velocity", "velocity_y", "rise velocity"},
    {"velocity_x", "vx", "ux"},
    {"velocity_y", "vy", "vz", "uy", "uz", "v", "velocity"},
};

/* A new string of the letters and digits among the first `length` bytes, in lower case. */
static char *spell(const char *name, size_t length) {
  static const char *const symbols[][2] = {{"Δ", "delta"}, {"∆", "delta"}, {"δ", "delta"},
                                           {"ω", "omega"}, {"τ", "tau"},   {"²", "2"},
                                           {"¹", "1"},     {"*", "star"}};
  CbText spelling = {0};
  const size_t number = strspn(name, "0123456789"); /* as in "1:t" */
  for (size_t i = name[number] == ':' ? number : 0; i < length; i++) {
    const unsigned char c = name[i];
    if (c < 0x80 && isalnum(c)) cb_text_printf(&spelling, "%c", tolower(c));
    for (int s = 0; s < CB_LENGTH(symbols); s++)
      if (cb_starts_with(name + i, symbols[s][0])) cb_text_append(&spelling, symbols[s][1]);
  }
  return cb_text_take(&spelling);
}

/* The first meaning of a spelling stays. */
static void add_spelling(json_t *vocabulary, const char *name, const char *meaning) {
  char *spelling = spell(name, strlen(name));
  if (*spelling && !json_object_get(vocabulary, spelling))
    json_object_set_new(vocabulary, spelling, json_string(meaning));
  free(spelling);
}

/* "drag_max" is also "max drag", and the last value of a signal is known by the signal's name. */
static void add_word_orders(json_t *vocabulary, const char *name, const char *meaning) {
  add_spelling(vocabulary, name, meaning);
  const bool is_time = cb_starts_with(name, "t_");
  const char *ending = strrchr(name, '_');
  if (!ending || ending == name + is_time) return;
  const int length = (int)(ending - name) - is_time;
  const bool is_peak = strcmp(ending, "_max") == 0 || strcmp(ending, "_min") == 0;
  char *other =
      cb_format("%s%s%.*s", is_time ? "t" : "", is_peak ? ending : "", length, name + is_time);
  if (is_peak || strcmp(ending, "_end") == 0) add_spelling(vocabulary, other, meaning);
  free(other);
}

static void add_usual_names(json_t *vocabulary, const char *name, const char *meaning) {
  add_word_orders(vocabulary, name, meaning);
  for (int i = 0; i < CB_LENGTH(stems); i++) {
    const char *at = strstr(name, stems[i][0]);
    for (const char *const *other = stems[i] + 1; at && *other; other++) {
      char *variant =
          cb_format("%.*s%s%s", (int)(at - name), name, *other, at + strlen(stems[i][0]));
      add_word_orders(vocabulary, variant, meaning);
      free(variant);
    }
  }
}

static const char *tail_of(const char *name) {
  const char *dot = strrchr(name, '.');
  return dot ? dot + 1 : name;
}

/* A quantity that is just a body's reading, such as `height: ball.y`, gives way to that. */
static void add_quantities(json_t *vocabulary, const CbBrief *brief,
                           void (*add)(json_t *, const char *, const char *)) {
  for (size_t i = 0; i < json_array_size(brief->quantities); i++) {
    const char *name = json_string_value(json_array_get(brief->quantities, i));
    const char *text = json_string_value(cb_brief_definition(brief, name));
    add(vocabulary, name, text && cb_json_contains(brief->readings, text) ? text : name);
  }
}

static void add_readings(json_t *vocabulary, const CbBrief *brief) {
  const bool one_body = json_object_size(json_object_get(brief->part->root, "bodies")) == 1;
  for (size_t i = 0; i < json_array_size(brief->readings); i++) {
    const char *name = json_string_value(json_array_get(brief->readings, i));
    if (tail_of(name) == name) continue;
    add_usual_names(vocabulary, name, name);
    if (one_body) add_usual_names(vocabulary, tail_of(name), name);
    if (one_body && strcmp(tail_of(name), "y") == 0) add_spelling(vocabulary, "z", name);
  }
}

json_t *cb_vocabulary_make(const CbBrief *brief) {
  json_t *vocabulary = json_object();
  add_quantities(vocabulary, brief, add_spelling);
  for (int i = 0; i < CB_LENGTH(general); i++)
    for (int j = 0; general[i][j]; j++) add_spelling(vocabulary, general[i][j], general[i][0]);
  for (size_t i = 0; i < json_array_size(brief->choices); i++) {
    const char *key = json_string_value(json_array_get(brief->choices, i));
    add_spelling(vocabulary, key, key);
    add_spelling(vocabulary, tail_of(key), key);
  }
  add_spelling(vocabulary, "constants.size", "mesh.h"); /* as this program's own tables have it */
  add_spelling(vocabulary, "constants.h_max", "mesh.h");
  add_quantities(vocabulary, brief, add_usual_names);
  add_readings(vocabulary, brief);
  return vocabulary;
}

static const char *look_up(const json_t *vocabulary, const char *name, size_t length) {
  char *spelling = spell(name, length);
  const char *meaning = cb_json_text(vocabulary, spelling, NULL);
  free(spelling);
  return meaning;
}

const char *cb_vocabulary_find(const json_t *vocabulary, const char *name) {
  const char *meaning = look_up(vocabulary, name, strlen(name));
  const size_t before_unit = strcspn(name, "[(");
  const char *unit = name + before_unit;
  /* "drag (error)" is not the drag: a unit in round brackets is short. Nor is
   * OpenFOAM's Cd(f), which is the front axle's share. */
  const bool has_unit =
      strcmp(unit, "(f)") != 0 && strcmp(unit, "(r)") != 0 &&
      strcspn(unit, "])") + 1 == strlen(unit) &&
      (*unit == '[' || strlen(unit) <= strlen("(m/s)") || cb_name_scaled_unit(name));
  return meaning || !has_unit ? meaning : look_up(vocabulary, name, before_unit);
}

bool cb_names_a_counter(const char *name) {
  static const char *const counters[] = {"iter",     "iteration", "it",   "inneriter", "outeriter",
                                         "timeiter", "extiter",   "step", NULL};
  char *spelling = spell(name, strlen(name));
  const bool counts = cb_word_index(spelling, counters) >= 0;
  free(spelling);
  return counts;
}
