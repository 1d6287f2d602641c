/* Finds the holders of each region by looking at every cell; the model keeps no counts. */
#include "sweep.h"

#include "flow.h"
#include "memory.h"

#include <string.h>

struct holders {
    int count;
    enum holder last;
    bool in_doubt; /* something holds it on one reading of the language, and not on another */
    bool has_dead_local;
};

static const char *const holder_names[HOLDER_COUNT] = {
    [IN_GLOBAL] = "a global",
    [IN_MALLOC] = "malloc memory",
    [IN_ESCAPING_LOCAL] = "an escaping local",
    [IN_REGION] = "another region",
    [IN_PLAIN_LOCAL] = "a live local",
    [IN_PLAIN_AGGREGATE] = "a live struct or array",
    [IN_SHADOWED_LOCAL] = "a live local that is shadowed",
    [IN_CALLER_LOCAL] = "a live local of a caller",
    [IN_TEMPORARY] = "a temporary",
    [IN_UNION] = "a union in memory",
    [IN_SUBREGION] = "a subregion",
};

static struct holders holders[MAX_REGIONS];

static struct {
    long deleted, released, despite_dead_local, held, held_only_by[HOLDER_COUNT];
} counts;

static void hold(int region, enum holder holder, bool is_certain) {
    if (is_certain) {
        holders[region].count++;
        holders[region].last = holder;
    } else {
        holders[region].in_doubt = true;
    }
}

static void scan_object(const struct object *object) {
    for (int i = object->first; i < object->first + object->size; i++) {
        int target = region_of(machine.cells[i]);
        if (target != object->region)
            hold(target, machine.is_variant[i] ? IN_UNION : object->kind,
                 !object->may_be_out_of_scope);
    }
}

static enum holder kind_of_local(const struct frame *frame, const struct variable *local) {
    if (!is_visible(frame->function, local, frame->position))
        return IN_SHADOWED_LOCAL;
    if (is_aggregate(local->type))
        return IN_PLAIN_AGGREGATE;
    return frame == top_frame() ? IN_PLAIN_LOCAL : IN_CALLER_LOCAL;
}

static void scan_plain_local(const struct frame *frame, const struct variable *local) {
    int object = frame->objects[local->index];
    bool may_be_live = frame->live.may & cells_of(local);
    if (!object) {
        /* A jump skipped its initialiser, so it could point anywhere. */
        require(!may_be_live || frame->position <= local->opened ||
                frame->position >= local->closed);
        return;
    }
    for (int i = 0; i < types[local->type].cells; i++) {
        struct cell cell = machine.cells[machine.objects[object].first + i];
        require(!may_be_live || cell.content != UNSET);
        if (!may_be_live)
            holders[region_of(cell)].has_dead_local = true;
        else if (region_of(cell))
            hold(region_of(cell), kind_of_local(frame, local),
                 frame->live.must >> (local->first_cell + i) & 1);
    }
}

static void scan_frame(const struct frame *frame) {
    for (int i = 0; i < frame->function->variable_count; i++) {
        const struct variable *local = &frame->function->variables[i];
        if (is_plain(local))
            scan_plain_local(frame, local);
        else if (frame->objects[i]) /* a jump back may have left its scope, but not its block */
            machine.objects[frame->objects[i]].may_be_out_of_scope =
                frame->position <= local->declared;
    }
}

static void find_holders(void) {
    memset(holders, 0, (size_t)machine.region_count * sizeof *holders);
    for (int i = 0; i < machine.depth; i++)
        scan_frame(&machine.frames[i]);
    for (int i = 0; i < machine.object_count; i++)
        if (machine.objects[i].alive && machine.objects[i].kind != IN_PLAIN_LOCAL)
            scan_object(&machine.objects[i]);
    for (int i = 0; i < machine.temporary_count; i++) {
        struct temporary *temporary = &machine.temporaries[i];
        hold(temporary->region, IN_TEMPORARY, temporary->is_certain);
        temporary->was_counted = true;
    }
    for (int i = 1; i < machine.region_count; i++)
        if (machine.regions[i].alive)
            hold(machine.regions[i].parent, IN_SUBREGION, true);
}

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

void sweep(int line) {
    note_access(TRACE_CELL, true);
    note_access(EVERY_CELL, false);
    find_holders();
    for (int region = machine.region_count - 1; region > 0; region--) {
        if (!machine.regions[region].alive)
            continue;
        require(holders[region].count > 0 || !holders[region].in_doubt);
        trace_verdict(line, region);
        if (holders[region].count > 0) {
            machine.regions[region].was_held = true;
        } else {
            delete_region(region);
            find_holders();
        }
    }
}

void print_verdict_counts(FILE *out) {
    fprintf(out, "%ld\tdeletions must succeed\n", counts.deleted);
    fprintf(out, "%ld\t  after having failed\n", counts.released);
    fprintf(out, "%ld\t  though a dead local points into the region\n", counts.despite_dead_local);
    fprintf(out, "%ld\tdeletions must fail\n", counts.held);
    for (int i = 0; i < HOLDER_COUNT; i++)
        fprintf(out, "%ld\tregions are at some time held only by %s\n", counts.held_only_by[i],
                holder_names[i]);
}
