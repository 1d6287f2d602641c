/* File names. */
#ifndef RCC_DRIVER_PATHS_H
#define RCC_DRIVER_PATHS_H

#include <region.h>
#include <stdbool.h>

/* "-", which stands for standard input or output. */
bool path_is_dash(const char *path);

/* Of "lib/list.rc", these give "list.rc", ".rc" and "lib/". A missing part is "". */
const char *path_base(const char *path);
const char *path_suffix(const char *path);
const char *path_folder(region r, const char *path);

const char *path_with_suffix(region r, const char *path, const char *suffix);

/* Where `path` leads from the folder that holds `neighbour`. */
const char *path_beside(region r, const char *neighbour, const char *path);

/* An absolute name free of links, or NULL with errno set. */
const char *path_resolved(region r, const char *path);

bool path_is_regular(const char *path);

/* Whether both name one regular file, by whatever links. */
bool paths_are_one_file(const char *a, const char *b);

#endif
