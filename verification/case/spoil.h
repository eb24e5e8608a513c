/* `spoil`: deliberate faults, for controls and for `cutbench audit`. They change what the solver is
 * given, and leave the settings and the derived forcing as the case states them. So a check meets a
 * spoiled run as it would meet a bug. */
#ifndef CB_CASE_SPOIL_H
#define CB_CASE_SPOIL_H

typedef enum {
  /* These take a factor. The loads are in the order of CbLoadPart. */
  CB_SPOIL_VISCOSITY,
  CB_SPOIL_GRAVITY,
  CB_SPOIL_INFLOW,
  CB_SPOIL_MOTION,
  CB_SPOIL_SOURCE,
  CB_SPOIL_FORCE_X,
  CB_SPOIL_FORCE_Y,
  CB_SPOIL_FORCE_Z,
  CB_SPOIL_TORQUE,
  CB_SPOIL_TENSION,
  CB_SPOIL_FACTORS,
  /* These are on or off. */
  CB_SPOIL_TIME_ORDER = CB_SPOIL_FACTORS,
  CB_SPOIL_ORDER,
  CB_SPOIL_GEOMETRY,
  CB_SPOIL_GHOST_PENALTY,
  CB_SPOIL_KINDS
} CbSpoilKind;

/* As in a case file. */
extern const char *const cb_spoil_keys[CB_SPOIL_KINDS];

typedef struct {
  double factors[CB_SPOIL_FACTORS];
  unsigned chosen;     /* bit 1 << kind for each that the case gives */
  unsigned applicable; /* likewise, for each that has something to act on */
} CbSpoil;

#endif
