#include "sweep.h"

#include "frees.h"
#include "holders.h"
#include "memory.h"

static struct {
    long collected, reset, deleted, released, despite_dead_local, held, held_only_by[HOLDER_COUNT];
} counts;

static void delete_region(int region) {
    machine.regions[region].alive = false;
    for (int i = 0; i < machine.object_count; i++)
        if (machine.objects[i].region == region)
            destroy_object(i);
}

/* Twisted runs repeat much of the first, so they are not counted. */
static void count_verdict(int region) {
    const struct holders *found = &holders[region];
    if (found->count == 0) {
        counts.deleted++;
        counts.released += machine.regions[region].was_held;
        counts.despite_dead_local += found->has_dead_local;
    } else {
        counts.held++;
        unsigned *seen = &machine.regions[region].sole_holders;
        if (found->count == 1 && !(*seen >> found->last & 1)) {
            *seen |= 1U << found->last;
            counts.held_only_by[found->last]++;
        }
    }
}

static void trace_verdict(int line, int region) {
    const struct holders *found = &holders[region];
    if (!begin_trace_line())
        return;
    fprintf(machine.trace, "line %d: region %d ", line, region);
    if (found->count == 0)
        fputs("deleted\n", machine.trace);
    else
        fprintf(machine.trace, "held # by %s and %d more\n", holder_names[found->last],
                found->count - 1);
    if (machine.twist == 0)
        count_verdict(region);
}

/* Deletes the waiting regions that nothing holds, in whatever order lets them go. */
static void collect(void) {
    bool is_gone[MAX_REGIONS] = {false};
    note_access(TRACE_CELL, true);
    note_access(EVERY_CELL, false);
    find_holders();
    for (int region = machine.region_count - 1; region > 0; region--)
        if (machine.regions[region].alive && machine.regions[region].waits && !is_held(region)) {
            is_gone[region] = true;
            delete_region(region);
            find_holders();
            region = machine.region_count;
        }
    for (int region = machine.region_count - 1; region > 0; region--)
        if (is_gone[region] && begin_trace_line()) {
            fprintf(machine.trace, "region %d collected\n", region);
            counts.collected += machine.twist == 0;
        }
}

void reset_region(int region) {
    collect();
    const struct model_region *reset = &machine.regions[region];
    require(region < machine.region_count && reset->alive && !reset->waits && !is_held(region));
    for (int i = 0; i < machine.object_count; i++)
        if (machine.objects[i].region == region && i != reset->handle)
            destroy_object(i);
    counts.reset += machine.trace && machine.twist == 0;
    collect();
}

void sweep(int line) {
    collect();
    for (int region = machine.region_count - 1; region > 0; region--) {
        if (!machine.regions[region].alive || machine.regions[region].waits)
            continue;
        bool stays = is_held(region);
        trace_verdict(line, region);
        if (stays) {
            machine.regions[region].was_held = true;
        } else {
            delete_region(region);
            collect();
        }
    }
    sweep_blocks(line);
}

void print_verdict_counts(FILE *out) {
    fprintf(out, "%ld\tdeletions must succeed\n", counts.deleted);
    fprintf(out, "%ld\t  after having failed\n", counts.released);
    fprintf(out, "%ld\t  though a dead local points into the region\n", counts.despite_dead_local);
    fprintf(out, "%ld\twaiting regions must be collected\n", counts.collected);
    fprintf(out, "%ld\tresets must succeed\n", counts.reset);
    fprintf(out, "%ld\tdeletions must fail\n", counts.held);
    for (int i = 0; i < HOLDER_COUNT; i++)
        fprintf(out, "%ld\tregions are at some time held only by %s\n", counts.held_only_by[i],
                holder_names[i]);
}
