/* Files in gzip's format. */
#ifndef CB_SUPPORT_GZIP_H
#define CB_SUPPORT_GZIP_H

#include "support/text.h"

/* Appends the unpacked bytes to `contents`. A file that is cut short or damaged is refused. */
bool cb_gzip_read(const char *path, CbText *contents, CbError *error);

/* The same contents give the same file: it holds no name and no date. */
bool cb_gzip_write(const char *path, const CbText *contents, CbError *error);

#endif
