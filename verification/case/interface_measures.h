/* What can be measured on an interface, by the names after `interface.` in a quantity. */
#ifndef CB_CASE_INTERFACE_MEASURES_H
#define CB_CASE_INTERFACE_MEASURES_H

#include <cutfem/interface.h>

/* Ends in NULL. */
extern const char *const cb_interface_names[];

/* Starts zeroed but for the first two, for each moment. */
typedef struct {
  CfFlow *flow;
  CfFunction level_set; /* the case's */
  bool has_state;
  CfInterfaceState state;
} CbInterfaceReading;

CfStatus cb_interface_take(CbInterfaceReading *reading, int index, double *value, CfError *fault);

#endif
