/* The headers of traditional_region, and the stop for a handle that has no header. */
#include "regions/header.h"

#include "os/stop.h"

/* Its spans are empty, so that every allocation in it takes the slow path, which has a lock. */
struct __rc_region __rc_traditional_region;

struct rgn_header rgn_traditional;

void rgn_stop_not_live(region r, const char *action, const char *site) {
    if (!r || r == traditional_region)
        rgn_stop(site, "cannot %s %s", action, r ? "traditional_region" : "a null region");
    rgn_stop(site, "cannot %s %p: it is not a live region", action, (void *)r);
}
