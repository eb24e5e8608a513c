/* The table of a case file's keys. docs/cases.md explains each. */
#include "case/schema.h"

/* clang-format off */
#define KEY(name, forms)           {.key = (name), .flags = (forms)}
#define MAP(name, forms, keys)     {.key = (name), .flags = CB_MAP | (forms), .members = (keys)}
#define EACH(name, forms, of)      {.key = (name), .flags = (forms), .item = &(of)}
#define VECTOR(name, forms)        EACH(name, CB_LIST | (forms), expression)
#define OVERLAY(name, bar)         {.key = (name), .flags = CB_MAP, .members = top, .barred = (bar)}
#define END                        {0}

enum { TOP_KEYS = 64, STUDY_ONLY = CB_NOT_PART | CB_NOT_TIER };
static const CbSchema top[TOP_KEYS]; /* with room for END */

static const CbSchema expression = KEY(NULL, CB_TEXT);
static const CbSchema word = KEY(NULL, CB_WORD);
static const CbSchema point = VECTOR(NULL, 0);

static const CbSchema domain[] = {
  EACH("box", CB_LIST, point),
  KEY("coordinates", CB_WORD),
  END};

static const CbSchema refinement_keys[] = {
  KEY("where", CB_TEXT | CB_REQUIRED),
  KEY("h", CB_TEXT),
  KEY("levels", CB_TEXT),
  KEY("follow", CB_WORD),
  END};
static const CbSchema refinement = MAP(NULL, 0, refinement_keys);

static const CbSchema mesh[] = {
  KEY("h", CB_TEXT),
  EACH("refine", CB_LIST, refinement),
  KEY("file", CB_WORD),
  END};

static const CbSchema fluid[] = {
  KEY("model", CB_WORD | CB_REQUIRED),
  KEY("density", CB_TEXT),
  KEY("viscosity", CB_TEXT | CB_REQUIRED),
  KEY("reaction", CB_TEXT),
  VECTOR("force", 0),
  VECTOR("advection", CB_WORD),
  VECTOR("initial", CB_WORD),
  END};

static const CbSchema wall[] = {VECTOR("velocity", CB_WORD), VECTOR("traction", CB_WORD), END};
static const CbSchema boundary = MAP(NULL, CB_WORD | CB_WHOLE, wall);

static const CbSchema shape[] = {
  KEY("circle", CB_TEXT),
  KEY("sphere", CB_TEXT),
  EACH("polygon", CB_LIST, point),
  VECTOR("box", 0),
  VECTOR("ellipse", 0),
  VECTOR("ellipsoid", 0),
  KEY("stl", CB_WORD),
  KEY("level_set", CB_TEXT),
  END};

static const CbSchema load[] = {VECTOR("force", 0), VECTOR("torque", CB_TEXT), END};

static const CbSchema body_keys[] = {
  MAP("shape", CB_WHOLE | CB_REQUIRED, shape),
  KEY("container", CB_WORD),
  VECTOR("centre", 0),
  VECTOR("angle", CB_TEXT),
  EACH("free", CB_LIST, word),
  KEY("density", CB_TEXT),
  VECTOR("velocity", CB_WORD),
  KEY("slip_length", CB_TEXT),
  KEY("slip_range", CB_TEXT),
  VECTOR("traction", CB_WORD),
  KEY("surroundings", CB_TEXT),
  MAP("load", 0, load),
  KEY("copies", CB_TEXT),
  EACH("centres", CB_LIST, point),
  END};
static const CbSchema body = MAP(NULL, 0, body_keys);

static const CbSchema contact[] = {
  KEY("range", CB_TEXT),
  KEY("strength", CB_TEXT),
  KEY("restitution", CB_TEXT),
  END};

static const CbSchema inner_fluid[] = {
  KEY("density", CB_TEXT),
  KEY("viscosity", CB_TEXT),
  VECTOR("force", 0),
  VECTOR("initial", 0),
  END};

static const CbSchema interface[] = {
  KEY("level_set", CB_TEXT | CB_REQUIRED),
  MAP("fluid", 0, inner_fluid),
  KEY("tension", CB_TEXT),
  EACH("contact_angle", CB_TEXT | CB_MAP | CB_WHOLE, expression),
  KEY("fixed", CB_WORD),
  VECTOR("velocity", 0),
  KEY("flame_speed", CB_TEXT),
  END};

static const CbSchema inner_exact[] = {VECTOR("velocity", CB_REQUIRED), KEY("pressure", CB_TEXT), END};
static const CbSchema exact[] = {
  VECTOR("velocity", CB_REQUIRED),
  KEY("pressure", CB_TEXT),
  MAP("inner", 0, inner_exact),
  END};

static const CbSchema stepping[] = {
  KEY("end", CB_TEXT | CB_REQUIRED),
  KEY("step", CB_TEXT | CB_REQUIRED),
  KEY("scheme", CB_WORD),
  KEY("stop", CB_TEXT),
  KEY("tolerance", CB_TEXT),
  END};

static const CbSchema signal_keys[] = {
  KEY("file", CB_WORD | CB_REQUIRED),
  KEY("column", CB_WORD),
  EACH("where", CB_MAP, expression),
  END};
static const CbSchema stored_signal = MAP(NULL, 0, signal_keys);

static const CbSchema training[] = {
  EACH("data", CB_LIST | CB_REQUIRED, word),
  EACH("validation", CB_LIST | CB_REQUIRED, word),
  KEY("directory", CB_WORD),
  KEY("weights", CB_WORD),
  KEY("layers", CB_WORD),
  KEY("inputs", CB_WORD),
  KEY("symmetric", CB_WORD),
  KEY("target", CB_WORD),
  KEY("epochs", CB_TEXT),
  KEY("noise", CB_TEXT),
  KEY("seed", CB_TEXT),
  END};

static const CbSchema spoil[] = {
  KEY("viscosity", CB_TEXT),
  KEY("gravity", CB_TEXT),
  KEY("inflow", CB_TEXT),
  KEY("motion", CB_TEXT),
  KEY("source", CB_TEXT),
  KEY("force_x", CB_TEXT),
  KEY("force_y", CB_TEXT),
  KEY("force_z", CB_TEXT),
  KEY("torque", CB_TEXT),
  KEY("tension", CB_TEXT),
  KEY("lower_time_order", CB_WORD),
  KEY("lower_order", CB_WORD),
  KEY("straight_cuts", CB_WORD),
  KEY("no_ghost_penalty", CB_WORD),
  END};

static const CbSchema quantity = KEY(NULL, CB_TEXT | CB_MAP | CB_WHOLE);
static const CbSchema output[] = {
  KEY("fields", CB_WORD),
  KEY("mesh", CB_WORD),
  EACH("window", CB_LIST, point),
  EACH("times", CB_LIST, expression),
  KEY("every", CB_TEXT),
  KEY("export", CB_WORD),
  END};

static const CbSchema rival_keys[] = {
  KEY("table", CB_WORD | CB_REQUIRED),
  KEY("each", CB_WORD),
  KEY("unknowns", CB_WORD),
  EACH("columns", CB_LIST, word),
  END};
static const CbSchema rival = MAP(NULL, 0, rival_keys);
static const CbSchema comparing[] = {
  EACH("relations", CB_MAP, word),
  KEY("open_end", CB_WORD),
  KEY("columns", CB_WORD),
  EACH("published", CB_LIST, rival),
  END};

static const CbSchema highlight[] = {
  KEY("topic", CB_WORD | CB_REQUIRED),
  KEY("check", CB_WORD | CB_REQUIRED),
  KEY("figure", CB_WORD | CB_REQUIRED),
  KEY("part", CB_WORD),
  END};

static const CbSchema part = OVERLAY(NULL, CB_NOT_PART);
static const CbSchema tiers[] = {
  OVERLAY("quick", CB_NOT_TIER), OVERLAY("nightly", CB_NOT_TIER), OVERLAY("full", CB_NOT_TIER), END};

static const CbSchema top[TOP_KEYS] = {
  KEY("format", CB_WORD | STUDY_ONLY),
  KEY("name", CB_WORD | STUDY_ONLY),
  EACH("include", CB_WORD | CB_LIST | STUDY_ONLY, word),
  KEY("extends", CB_WORD | STUDY_ONLY),
  KEY("title", CB_WORD),
  KEY("description", CB_WORD),
  EACH("tags", CB_LIST | STUDY_ONLY, word),
  EACH("errata", CB_LIST | STUDY_ONLY, word),
  EACH("reproduces", CB_LIST | CB_NOT_TIER, word),
  KEY("from_tier", CB_WORD | CB_NOT_TIER),
  KEY("control", CB_WORD | CB_NOT_STUDY | CB_NOT_TIER),

  EACH("constants", CB_MAP | CB_NAMES | CB_PHYSICAL, expression),
  MAP("domain", CB_PHYSICAL, domain),
  MAP("mesh", CB_PHYSICAL | CB_REQUIRED, mesh),
  MAP("fluid", CB_PHYSICAL | CB_REQUIRED, fluid),
  MAP("interface", CB_PHYSICAL, interface),
  EACH("boundaries", CB_MAP | CB_PHYSICAL, boundary),
  EACH("bodies", CB_MAP | CB_NAMES | CB_PHYSICAL, body),
  VECTOR("gravity", CB_PHYSICAL),
  MAP("contact", CB_WORD | CB_PHYSICAL, contact),
  MAP("exact", CB_PHYSICAL, exact),
  MAP("time", CB_PHYSICAL, stepping),
  KEY("method", CB_MAP | CB_METHOD | CB_PHYSICAL),
  EACH("networks", CB_MAP | CB_NAMES | CB_PHYSICAL, word),
  EACH("signals", CB_MAP | CB_NAMES | CB_PHYSICAL, stored_signal),
  EACH("integrals", CB_MAP | CB_NAMES | CB_PHYSICAL, expression),
  MAP("spoil", CB_PHYSICAL, spoil),
  MAP("training", CB_PHYSICAL, training),
  EACH("quantities", CB_MAP | CB_NAMES | CB_PHYSICAL, quantity),

  MAP("output", 0, output),
  KEY("may_stop", CB_WORD),
  KEY("sweep", CB_MAP | CB_LIST | CB_WHOLE),
  KEY("checks", CB_LIST),
  KEY("plots", CB_LIST),
  KEY("tables", CB_LIST),
  EACH("labels", CB_MAP, word),
  MAP("highlight", STUDY_ONLY, highlight),
  MAP("compare", 0, comparing),
  KEY("coarser", CB_WORD),
  EACH("erratic", CB_LIST, word),
  MAP("tiers", CB_NOT_TIER, tiers),
  EACH("parts", CB_MAP | STUDY_ONLY, part),
  END};

const CbSchema cb_case_schema = OVERLAY(NULL, CB_NOT_STUDY);
/* clang-format on */
