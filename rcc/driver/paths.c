/* Takes file names apart, and asks the file system what they name. */
#include "driver/paths.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

bool path_is_dash(const char *path) {
    return strcmp(path, "-") == 0;
}

const char *path_base(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

const char *path_suffix(const char *path) {
    const char *dot = strrchr(path_base(path), '.');
    return dot ? dot : path + strlen(path);
}

const char *path_folder(region r, const char *path) {
    return rstrndup(r, path, (size_t)(path_base(path) - path));
}

const char *path_with_suffix(region r, const char *path, const char *suffix) {
    return rsprintf(r, "%.*s%s", (int)(path_suffix(path) - path), path, suffix);
}

const char *path_beside(region r, const char *neighbour, const char *path) {
    return path[0] == '/' ? path : rsprintf(r, "%s%s", path_folder(r, neighbour), path);
}

const char *path_resolved(region r, const char *path) {
    char resolved[PATH_MAX];
    return realpath(path, resolved) ? rstrdup(r, resolved) : NULL;
}

bool path_is_regular(const char *path) {
    struct stat status;
    return stat(path, &status) == 0 && S_ISREG(status.st_mode);
}

bool paths_are_one_file(const char *a, const char *b) {
    struct stat first, second;
    return stat(a, &first) == 0 && S_ISREG(first.st_mode) && stat(b, &second) == 0 &&
           first.st_dev == second.st_dev && first.st_ino == second.st_ino;
}
