/* Finds the headers and the library from the place of the running executable, so that a build tree
 * works at once and an installed tree can be moved. */
#include "driver/locations.h"

#include "driver/complain.h"
#include "driver/configured.h"
#include "driver/paths.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static const char *find_executable(region r, const char *program) {
    const char *path = path_resolved(r, "/proc/self/exe");
    if (!path && strchr(program, '/'))
        path = path_resolved(r, program);
    return path ? path : CONFIGURED_BINDIR "/rcc";
}

/* The way from one absolute folder to another: from /usr/bin to /usr/lib it is "../lib/". */
static const char *route(region r, const char *from, const char *to) {
    from = rsprintf(r, "%s/", from);
    to = rsprintf(r, "%s/", to);
    size_t shared = 0;
    for (size_t i = 0; from[i] && from[i] == to[i]; i++)
        if (from[i] == '/')
            shared = i + 1;
    const char *way = to + shared;
    for (const char *c = from + shared; *c; c++)
        if (c[0] != '/' && c[1] == '/')
            way = rsprintf(r, "../%s", way);
    return way;
}

static bool holds(region r, const char *folder, const char *name) {
    return access(rsprintf(r, "%s/%s", folder, name), F_OK) == 0;
}

static bool holds_headers(region r, const char *folder) {
    return holds(r, folder, "region.h") && holds(r, folder, "region/prelude.h");
}

static void find_in_build_tree(region r, Locations *locations, const char *executable) {
    const char *makefile = path_beside(r, executable, "../Makefile");
    locations->headers = path_beside(r, makefile, CONFIGURED_TOP_SRCDIR "/include");
    locations->library = path_beside(r, makefile, "libregion/.libs");
    locations->in_build_tree = true;
}

static void find_installed(region r, Locations *locations, const char *executable) {
    const char *headers =
        path_beside(r, executable, route(r, CONFIGURED_BINDIR, CONFIGURED_INCLUDEDIR));
    const char *library =
        path_beside(r, executable, route(r, CONFIGURED_BINDIR, CONFIGURED_LIBDIR));
    bool found = holds_headers(r, headers);
    locations->headers = found ? headers : CONFIGURED_INCLUDEDIR;
    locations->library = found ? library : CONFIGURED_LIBDIR;
}

static const char *setting(const char *variable) {
    const char *value = getenv(variable);
    return value && *value ? value : NULL;
}

static const char *absolute(region r, const char *folder) {
    const char *resolved = path_resolved(r, folder);
    return resolved ? resolved : folder;
}

const Locations *locations_find(region r, const char *program) {
    Locations *locations = ralloc(r, Locations);
    const char *executable = find_executable(r, program);
    if (path_is_regular(path_beside(r, executable, "../libregion/libregion.la")))
        find_in_build_tree(r, locations, executable);
    else
        find_installed(r, locations, executable);

    const char *headers = setting("RCC_INCLUDE_DIR");
    const char *library = setting("RCC_LIB_DIR");
    locations->in_build_tree = locations->in_build_tree && !headers;
    locations->headers = absolute(r, headers ? headers : locations->headers);
    locations->library = absolute(r, library ? library : locations->library);
    if (holds_headers(r, locations->headers))
        return locations;
    complain("region.h and region/prelude.h are not in '%s' (RCC_INCLUDE_DIR names their folder)",
             locations->headers);
    return NULL;
}
