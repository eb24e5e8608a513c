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

/* A new string for an axis that shows a quantity or a setting: the part's label for it; or else one
 * made from the `signal` that it follows, which may be NULL, or from its name. A subscript is
 * written _{so}. */
char *cb_label_axis(const CbPartRecord *part, const char *name, const char *signal);

/* The same for running text, without the braces. */
char *cb_label_plain(const CbPartRecord *part, const char *name, const char *signal);

/* The significant digits that show a value to a hundredth of `resolution`, from `fewest` to 12. */
int cb_digits_for(double value, double resolution, int fewest);

#endif
