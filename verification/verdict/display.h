/* The words that `plots` may use, shared by their validation and their drawing. */
#ifndef CB_VERDICT_DISPLAY_H
#define CB_VERDICT_DISPLAY_H

/* A set of flags, in the order of cb_scale_names. */
enum { CB_LOG_X = 1, CB_LOG_Y = 2 };

typedef enum {
  CB_FIELD_U,
  CB_FIELD_V,
  CB_FIELD_PRESSURE,
  CB_FIELD_W,
  CB_FIELD_SPEED,
  CB_FIELD_SURFACE
} CbFieldKind;

enum { CB_PLOT_LOSS, CB_PLOT_PREDICTIONS, CB_PLOT_SURFACE };

/* These end in NULL. */
extern const char *const cb_training_plot_names[];
extern const char *const cb_scale_names[];
extern const char *const cb_field_names[];

#endif
