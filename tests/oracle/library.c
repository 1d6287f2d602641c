/* In these calls, `number` is a count of elements of the type that the pointers point to. */
#include "library.h"

#include "frees.h"
#include "memory.h"
#include "sweep.h"

#include <stdlib.h>
#include <string.h>

static int region_named(struct cell handle) {
    require(handle.content == POINTER);
    return region_of(handle);
}

static int deletable(struct cell handle) {
    require(region_named(handle) > 0);
    note_access(TRACE_CELL, true);
    current_statement()->moved_pointer = true;
    return region_of(handle);
}

/* As in world.rc. */
static int rank(struct cell pointer) {
    require_usable(pointer);
    return pointer.content == POINTER ? region_of(pointer) : -1;
}

/* Sorts by the rank of each element's first pointer. qsort may order equal elements either way. */
static void sort_elements(struct cell base, enum type element, int count) {
    int size = types[element].cells;
    struct cell sorted[MAX_ELEMENTS * MAX_TYPE_CELLS];
    for (int i = 0; i < count; i++) {
        int place = 0, own = rank(load_cell(base, i * size));
        for (int j = 0; j < count; j++) {
            int other = rank(load_cell(base, j * size));
            require(i == j || other != own);
            place += other > own;
        }
        for (int j = 0; j < size; j++) {
            sorted[place * size + j] = load_cell(base, i * size + j);
            require_usable(sorted[place * size + j]);
        }
    }
    store(base, sorted, count * size, false);
}

static void clear_cells(struct cell place, int count) {
    struct cell zeros[MAX_ELEMENTS * MAX_TYPE_CELLS];
    for (int i = 0; i < count; i++)
        zeros[i] = number_cell(0);
    store(place, zeros, count, false);
}

static void see(struct cell pointer) {
    note_access(TRACE_CELL, true);
    current_statement()->moved_pointer |= target_of(pointer) != 0;
    if (begin_trace_line())
        fprintf(machine.trace, "saw %d\n", rank(pointer));
}

static void call_for_effect(const struct expr *call, struct cell first, struct cell second) {
    enum type element = types[call->operands[0]->type].target;
    int cells = call->number * types[element].cells;
    switch (call->op) {
    case E_FREE:
        free_block(first, !strstr(call->text, "indirect"));
        break;
    case E_MEMSET:
        clear_cells(first, cells);
        break;
    case E_QSORT:
        sort_elements(first, element, call->number);
        break;
    case E_SEE:
        see(first);
        break;
    default:
        require(call->op != E_MEMCPY || abs(first.at - second.at) >= cells);
        copy_cells(first, second, cells, call->op != E_MOVE_BYTES);
    }
}

struct cell call_library(const struct expr *call, const struct value *arguments) {
    struct cell first = arguments[0].cells[0];
    enum type element = types[call->type].target;
    switch (call->op) {
    case E_TRADITIONAL:
        return handle_of(0);
    case E_NEWREGION:
        return create_region(call->count ? region_named(first) : 0);
    case E_REGIONOF:
        return handle_of(region_of(first));
    case E_RALLOC:
        return pointer_to(
            create_object(IN_REGION, region_named(first), element, call->number, NUMBER));
    case E_MALLOC:
        return pointer_to(create_object(IN_MALLOC, 0, element, call->number, UNSET));
    case E_CALLOC:
        return pointer_to(create_object(IN_MALLOC, 0, element, call->number, NUMBER));
    case E_REALLOC:
        return resize_block(first, element, call->number);
    case E_DELAY:
        set_delay_depth(machine.delay_depth + 1);
        return number_cell(0);
    case E_UNDELAY:
        set_delay_depth(machine.delay_depth - 1);
        return number_cell(0);
    case E_SWEEP:
        if (call->number)
            reset_region(call->number);
        else
            sweep(current_statement()->line);
        return number_cell(0);
    case E_WAIT:
        machine.regions[deletable(first)].waits = true;
        return number_cell(0);
    case E_CLEANUP: /* its data is a pointer that the region keeps */
        store(pointer_to(create_object(IN_REGION, deletable(first), T_NODE_PTR, 1, NUMBER)),
              arguments[1].cells, 1, false);
        return number_cell(0);
    default:
        call_for_effect(call, first, arguments[1].cells[0]);
        return number_cell(0);
    }
}
