/* Writing HTML and XML so that text stays text. */
#ifndef CB_REPORTS_MARKUP_H
#define CB_REPORTS_MARKUP_H

#include "support/text.h"

/* Appends `pattern`, which is trusted markup, with these replaced by the further arguments:
 *   %s  a string, escaped for an element's content or a quoted attribute
 *   %u  a string, encoded as a relative path in a link
 *   %d  an int */
void cb_markup(CbText *markup, const char *pattern, ...);

#endif
