#include "flow/resizing.h"

#include "sema/library.h"
#include "sema/place.h"

/* A path on which the call may have succeeded. */
typedef struct Path {
    const Block *block;
    size_t first_step;
    bool has_result; /* no cell that held it has been overwritten */
} Path;

typedef struct Search {
    region sameregion arena;
    const Cell *sameregion cell;
    VECTOR(const Cell *) results;
    VECTOR(Path) pending;
    bool *visited; /* by block, without and with the result */
} Search;

static bool is_result(const Search *search, const Cell *cell) {
    for (size_t i = 0; cell && i < search->results.count; i++)
        if (search->results.items[i] == cell)
            return true;
    return false;
}

static bool reads(const Step *step, const Cell *cell) {
    for (size_t i = 0; i < step_read_count(step); i++)
        if (step_read(step, i) == cell)
            return true;
    return false;
}

/* Follows a path to the end of its block. Only the call's own block may copy the result. */
static bool reaches_read(Search *search, Path path) {
    for (size_t i = path.first_step; i < path.block->steps.count; i++) {
        const Step *step = path.block->steps.items[i];
        bool uses_result = path.has_result && is_result(search, step->source);
        if (reads(step, search->cell))
            return true;
        if ((step->target == search->cell && step->kind != STEP_ALTER) ||
            (step->kind == STEP_IS_NULL && uses_result))
            return false;
        if (step->kind == STEP_COPY && uses_result && path.first_step)
            VECTOR_PUSH(search->arena, search->results, step->target);
        else if (is_result(search, step->target))
            path.has_result = false;
    }
    for (size_t i = 0; i < path.block->successors.count; i++) {
        const Block *next = path.block->successors.items[i];
        bool *visited = &search->visited[2 * next->index + path.has_result];
        if (!*visited)
            VECTOR_PUSH(search->arena, search->pending, ((Path){next, 0, path.has_result}));
        *visited = true;
    }
    return false;
}

/* The local that the first argument is, or is a copy of. */
static const Cell *resized_cell(const Step *call, size_t position) {
    const Cell *cell = step_argument(call, 0);
    while (cell && !cell->local && position > 0) {
        const Step *step = call->block->steps.items[--position];
        if (step->target == cell)
            cell = step->kind == STEP_COPY ? step->source : NULL;
    }
    return cell;
}

bool is_kept_for_failure(region arena, const Frame *frame, const Step *call, const Cell *cell) {
    if (!call->expr || !cell->local || libc_row(called_function(call->expr))->quirk != RESIZES)
        return false;
    size_t position = 0;
    while (call->block->steps.items[position] != call)
        position++;
    if (resized_cell(call, position) != cell)
        return false;
    Search *search = ralloc(arena, Search);
    search->arena = arena;
    search->cell = cell;
    search->visited = rarrayalloc(arena, 2 * frame->blocks.count, bool);
    VECTOR_PUSH(arena, search->results, call->target);
    VECTOR_PUSH(arena, search->pending, ((Path){call->block, position + 1, true}));
    while (search->pending.count)
        if (reaches_read(search, search->pending.items[--search->pending.count]))
            return false;
    return true;
}
