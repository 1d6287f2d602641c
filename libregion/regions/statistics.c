/* Figures for a region and its descendants, and the printed tree of them. */
#include "regions/statistics.h"

#include "os/os.h"
#include "os/stop.h"
#include "regions/census.h"

#include <stdio.h>
#include <stdlib.h>

/* Past this, indenting would make the output of a deep hierarchy quadratic. */
enum { DEEPEST_INDENT = 24 };

struct site {
    const char *address;
    char text[256];
};

void region_get_stats(region r, struct region_stats *stats) {
    void *storage;
    *stats = rgn_census_take(r, &storage)->stats;
    free(storage);
}

/* The module that created a region may have been unloaded, and its strings with it. */
static void read_site(struct site *site, const char *address) {
    if (address == site->address)
        return;
    *site = (struct site){.address = address};
    uintptr_t start = (uintptr_t)address;
    size_t most = sizeof site->text - 1, in_page = min_size(most, PAGE - start % PAGE);
    if (address && rgn_os_peek(site->text, start, in_page) && in_page < most)
        rgn_os_peek(site->text + in_page, start + in_page, most - in_page);
}

static const char *plural(size_t count) {
    return count == 1 ? "" : "s";
}

/* Each line is written whole, so that those of other threads do not cut into it. */
static void print_entry(const struct rgn_entry *entry, size_t depth, struct site *site) {
    const struct region_stats *stats = &entry->stats;
    char level[32] = "", title[96] = "traditional_region", counts[96] = "", total[96] = "";
    if (depth > DEEPEST_INDENT)
        snprintf(level, sizeof level, "[%zu] ", depth);
    if (entry->handle != traditional_region) {
        snprintf(title, sizeof title, entry->name[0] ? "region %p \"%s\"" : "region %p%s",
                 (void *)entry->handle, entry->name);
        snprintf(counts, sizeof counts, ", %zu reference%s, %zu hold%s", stats->references,
                 plural(stats->references), stats->holds, plural(stats->holds));
    }
    size_t below = stats->regions - (entry->handle != traditional_region);
    if (below)
        snprintf(total, sizeof total, "; %zu bytes with %zu subregion%s", stats->bytes, below,
                 plural(below));
    read_site(site, entry->site);
    rgn_print("%*s%s%s%s%s%s: %zu bytes%s%s\n", (int)(2 * min_size(depth, DEEPEST_INDENT) + 2), "",
              level, title, site->text[0] ? " (created at " : "", site->text,
              site->text[0] ? ")" : "", stats->own_bytes, counts, total);
}

static const struct rgn_entry *next_below(const struct rgn_entry *top, const struct rgn_entry *at) {
    if (at->first_child)
        return at->first_child;
    while (at != top && !at->next_sibling)
        at = at->parent;
    return at == top ? NULL : at->next_sibling;
}

static void print_tree(const struct rgn_entry *top, const char *occasion) {
    rgn_print("libregion: %zu region%s %s\n", top->stats.regions, plural(top->stats.regions),
              occasion);
    struct site site = {0};
    for (const struct rgn_entry *at = top; at; at = next_below(top, at))
        print_entry(at, at->depth - top->depth, &site);
}

void region_print_tree(region r) {
    void *storage;
    print_tree(rgn_census_take(r, &storage), "in the tree");
    free(storage);
}

void rgn_list_survivors(void) {
    void *storage;
    const struct rgn_entry *root = rgn_census_take(traditional_region, &storage);
    if (root->stats.regions)
        print_tree(root, "alive at exit");
    free(storage);
}
