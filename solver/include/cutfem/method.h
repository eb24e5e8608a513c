/* The discretisation's options, by name. docs/method.md explains each. */
#ifndef CUTFEM_METHOD_H
#define CUTFEM_METHOD_H

/* The name of option `index`, or NULL past the last. */
const char *cf_method_option_name(int index);

/* The words that option `index` takes, ending in NULL; or NULL if it takes a number. */
const char *const *cf_method_option_choices(int index);

#endif
