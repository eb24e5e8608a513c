/* Text files as editors save them. */
#ifndef CB_SUPPORT_ENCODING_H
#define CB_SUPPORT_ENCODING_H

#include "support/text.h"

/* Rewrites `text` as UTF-8 with LF line ends, plain spaces and no byte-order mark. It may arrive as
 * UTF-8, UTF-16, UTF-32 or Windows-1252. `name` is for messages. */
bool cb_text_decode(CbText *text, const char *name, CbError *error);

#endif
