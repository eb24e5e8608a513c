/* Allocation for the harness. None of these returns NULL: they end the process with CB_BROKEN. */
#ifndef CB_SUPPORT_MEMORY_H
#define CB_SUPPORT_MEMORY_H

#include <stddef.h>

#define CB_NEVER_NULL __attribute__((returns_nonnull))
#define CB_LENGTH(array) ((int)(sizeof(array) / sizeof((array)[0])))

/* Zeroed room for `count` items. Release it with free. */
void *cb_allocate(size_t count, size_t size) CB_NEVER_NULL;

/* Like realloc, for `count` items. */
void *cb_reallocate(void *items, size_t count, size_t size) CB_NEVER_NULL;

/* Makes room for items[count] in an array that only this function has sized, and zeroes that item:
 *   list = cb_grow(list, count, sizeof *list);  list[count++] = ...; */
void *cb_grow(void *items, size_t count, size_t size) CB_NEVER_NULL;

char *cb_copy(const char *text) CB_NEVER_NULL;

/* Makes Jansson allocate in the same way, so that its constructors need no checks. */
void cb_memory_guard_json(void);

#endif
