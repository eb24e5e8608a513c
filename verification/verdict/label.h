/* The short names under which keys, quantities and runs are shown. */
#ifndef CB_VERDICT_LABEL_H
#define CB_VERDICT_LABEL_H

#include "support/text.h"
#include "verdict/selection.h"

/* The customary symbol or phrase, such as "k" for method.order; else the name or its tail. */
const char *cb_label(const char *name);

/* A number to `digits` significant digits, with a short exponent: 1.5e-7. */
CbDigits cb_rounded(double value, int digits);

/* Appends a setting's word or number. */
void cb_label_setting(CbText *text, const json_t *setting);

/* A new string such as "k = 2, h = 0.1", for an array of keys. */
char *cb_label_run(const CbRunRecord *run, const json_t *keys);

/* The same for the swept keys in which all of the runs agree. */
char *cb_label_group(const CbPartRecord *part, const CbSelection *group);

#endif
