#include "frees.h"

#include "holders.h"
#include "memory.h"

static struct {
    long passed, resized, delayed, in_cycle, unwound, reported, reported_later;
    long despite_dead_local, despite_self_pointer, despite_norefcount;
    long swept, released, held, held_only_by[HOLDER_COUNT], interior, one_past;
} counts;

/* Twisted runs repeat much of the first, and most runs only try out an edit. */
static bool is_counting(void) {
    return machine.trace && machine.twist == 0;
}

static void count_excuses(int target) {
    counts.despite_dead_local += holders[target].has_dead_local;
    counts.despite_self_pointer += holders[target].has_self_pointer;
    counts.despite_norefcount += holders[target].has_norefcount_pointer;
}

static void check(struct delayed_free call) {
    if (is_held(call.target)) {
        require(call.statement != NULL);
        machine.stopped_by_free = true;
        counts.reported += machine.trace != NULL;
        counts.reported_later += machine.trace && machine.delayed_count;
        stop(call.statement);
    }
    if (is_counting()) {
        counts.passed++;
        count_excuses(call.target);
    }
}

static bool points_to(const struct object *object, int target) {
    for (int i = object->first; i < object->first + object->size; i++)
        if (target_of(machine.cells[i]) == target)
            return true;
    return false;
}

/* What seems so may point to the object itself, if an earlier realloc left that where it was. */
static bool points_to_freed(const struct object *object) {
    for (int i = object->first; i < object->first + object->size; i++)
        if (target_of(machine.cells[i]) && !machine.objects[machine.cells[i].object].alive)
            return true;
    return false;
}

void free_block(struct cell block, bool may_be_bad) {
    const struct object *object = &machine.objects[block.object];
    require(block.content == POINTER && object->kind == IN_MALLOC && block.at == object->first);
    for (int i = 0; i < object->size; i++) {
        note_access(object->first + i, true);
        current_statement()->moved_pointer |= region_of(machine.cells[object->first + i]) != 0;
    }
    if (program.checks_free) {
        struct delayed_free call = {object->target, may_be_bad ? current_statement() : NULL};
        current_statement()->moved_pointer = true;
        note_access(TRACE_CELL, true);
        note_access(EVERY_CELL, false);
        if (machine.delay_depth) {
            machine.delayed[machine.delayed_count++] = call;
        } else {
            find_holders();
            check(call);
        }
    }
    destroy_object(block.object);
}

struct cell resize_block(struct cell block, enum type element, int count) {
    const struct object *old = &machine.objects[block.object];
    /* In a scope, a block that does not move is not checked; a copy of a pointer to itself may or
     * may not count. */
    free_block(block, !machine.delay_depth);
    require(!machine.delay_depth || !points_to_freed(old));
    counts.resized += is_counting();
    struct cell moved = pointer_to(create_object(IN_MALLOC, 0, element, count, UNSET));
    for (int i = 0; i < old->size && moved.at + i < moved.end; i++)
        machine.cells[moved.at + i] = machine.cells[block.at + i];
    return moved;
}

static const struct object *delayed_object(int index) {
    return &machine.objects[machine.blocks[machine.delayed[index].target - FIRST_BLOCK].object];
}

/* Whether a block that was freed after it still pointed to it. */
static bool needed_delay(int index) {
    for (int later = index + 1; later < machine.delayed_count; later++)
        if (points_to(delayed_object(later), machine.delayed[index].target))
            return true;
    return false;
}

void set_delay_depth(int depth) {
    require(depth >= 0);
    note_access(TRACE_CELL, true);
    machine.delay_depth = depth;
    if (depth || !machine.delayed_count)
        return;
    note_access(EVERY_CELL, false);
    find_holders();
    for (int i = 0; i < machine.delayed_count; i++) {
        check(machine.delayed[i]);
        counts.delayed += is_counting();
        counts.in_cycle += is_counting() && needed_delay(i);
    }
    machine.delayed_count = 0;
}

void unwind_delays(int depth) {
    counts.unwound += is_counting() && depth == 0 ? machine.delayed_count : 0;
    set_delay_depth(depth);
}

static void plan(char step) {
    require(machine.plan_length < MAX_PLAN - 1);
    machine.plan[machine.plan_length++] = step;
}

static void sweep_unheld(int line, int number) {
    const struct model_block *block = &machine.blocks[number];
    plan('f');
    if (begin_trace_line()) {
        fprintf(machine.trace, "line %d: block %d freed\n", line, number);
        counts.swept++;
        counts.released += block->sole_holders != 0;
        count_excuses(FIRST_BLOCK + number);
    }
    destroy_object(block->object);
    find_holders();
}

/* A try costs a process, so it is made only when a new kind of holder is all that is left. */
static void sweep_held(int line, int number) {
    const struct holders *found = &holders[FIRST_BLOCK + number];
    struct model_block *block = &machine.blocks[number];
    bool is_tried = found->count == 1 && !(block->sole_holders >> found->last & 1);
    plan(is_tried ? 't' : '.');
    if (!is_tried)
        return;
    block->sole_holders |= 1U << found->last;
    if (!begin_trace_line())
        return;
    fprintf(machine.trace, "line %d: block %d held # by %s\n", line, number,
            holder_names[found->last]);
    counts.held++;
    counts.held_only_by[found->last]++;
    counts.interior += found->is_interior;
    counts.one_past += found->is_one_past;
}

void sweep_blocks(int line) {
    for (int i = machine.block_count - 1; i >= 0 && !machine.twist; i--) {
        if (!machine.objects[machine.blocks[i].object].alive)
            continue;
        if (machine.delay_depth)
            plan('.');
        else if (is_held(FIRST_BLOCK + i))
            sweep_held(line, i);
        else
            sweep_unheld(line, i);
    }
}

void print_free_counts(FILE *out) {
    fprintf(out, "%ld\tof the programs' frees must pass\n", counts.passed);
    fprintf(out, "%ld\t  that resize\n", counts.resized);
    fprintf(out, "%ld\t  at the end of a delayed scope\n", counts.delayed);
    fprintf(out, "%ld\t    which they need for a pointer from a later one\n", counts.in_cycle);
    fprintf(out, "%ld\t    which a longjmp ends\n", counts.unwound);
    fprintf(out, "%ld\tof the programs' frees must be reported at their line\n", counts.reported);
    fprintf(out, "%ld\t  when a delayed scope ends\n", counts.reported_later);
    fprintf(out, "%ld\tfrees by sweeps must pass\n", counts.swept);
    fprintf(out, "%ld\t  after having been reported\n", counts.released);
    fprintf(out, "%ld\tfrees pass despite a dead local\n", counts.despite_dead_local);
    fprintf(out, "%ld\tfrees pass despite a pointer to itself\n", counts.despite_self_pointer);
    fprintf(out, "%ld\tfrees pass despite a norefcount pointer\n", counts.despite_norefcount);
    fprintf(out, "%ld\tfrees by sweeps must be reported\n", counts.held);
    for (int i = 0; i < IN_SUBREGION; i++)
        fprintf(out, "%ld\t  whose only holder is %s\n", counts.held_only_by[i], holder_names[i]);
    fprintf(out, "%ld\t  whose holder points inside the block\n", counts.interior);
    fprintf(out, "%ld\t  whose holder points past its end\n", counts.one_past);
}
