#include "holders.h"

#include "flow.h"
#include "memory.h"

#include <string.h>

const char *const holder_names[HOLDER_COUNT] = {
    [IN_GLOBAL] = "a global",
    [IN_MALLOC] = "malloc memory",
    [IN_ESCAPING_LOCAL] = "an escaping local",
    [IN_REGION] = "a region",
    [IN_PLAIN_LOCAL] = "a live local",
    [IN_PLAIN_AGGREGATE] = "a live struct or array",
    [IN_SHADOWED_LOCAL] = "a live local that is shadowed",
    [IN_CALLER_LOCAL] = "a live local of a caller",
    [IN_TEMPORARY] = "a temporary",
    [IN_UNION] = "a union in memory",
    [IN_SUBREGION] = "a subregion",
};

struct holders holders[MAX_TARGETS];

static void hold(struct cell pointer, enum qualifier qualifier, enum holder holder,
                 bool is_certain) {
    int target = target_of(pointer);
    struct holders *found = &holders[target];
    if (target >= FIRST_BLOCK && qualifier == Q_TRADITIONAL) { /* these are norefcount too */
        found->has_norefcount_pointer = true;
    } else if (is_certain) {
        const struct object *object = &machine.objects[pointer.object];
        found->count++;
        found->last = holder;
        found->is_one_past = pointer.at == object->first + object->size;
        found->is_interior = pointer.at != object->first && !found->is_one_past;
    } else {
        found->in_doubt = true;
    }
}

static void scan_object(const struct object *object) {
    for (int i = object->first; i < object->first + object->size; i++) {
        int target = target_of(machine.cells[i]);
        if (target == object->target)
            holders[target].has_self_pointer = true;
        else
            hold(machine.cells[i], machine.qualifiers[i],
                 machine.is_variant[i] ? IN_UNION : object->kind, !object->may_be_out_of_scope);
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
            holders[target_of(cell)].has_dead_local = true;
        else if (target_of(cell))
            hold(cell, qualifier_at(local->type, i), kind_of_local(frame, local),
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

void find_holders(void) {
    memset(holders, 0, (size_t)machine.region_count * sizeof *holders);
    memset(&holders[FIRST_BLOCK], 0, (size_t)machine.block_count * sizeof *holders);
    for (int i = 0; i < machine.depth; i++)
        scan_frame(&machine.frames[i]);
    for (int i = 0; i < machine.object_count; i++)
        if (machine.objects[i].alive && machine.objects[i].kind != IN_PLAIN_LOCAL)
            scan_object(&machine.objects[i]);
    for (int i = 0; i < machine.temporary_count; i++) {
        struct temporary *temporary = &machine.temporaries[i];
        hold(temporary->pointer, temporary->qualifier, IN_TEMPORARY, temporary->is_certain);
        temporary->was_counted = true;
    }
    for (int i = 1; i < machine.region_count; i++)
        if (machine.regions[i].alive)
            hold(handle_of(machine.regions[i].parent), Q_NONE, IN_SUBREGION, true);
}

bool is_held(int target) {
    require(holders[target].count > 0 || !holders[target].in_doubt);
    return holders[target].count > 0;
}
