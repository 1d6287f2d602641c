#include "flow/live_range.h"

/* Just after the first `count` steps of a block. */
typedef struct Position {
    const Block *block;
    size_t count;
} Position;

typedef VECTOR(Position) Positions;

struct LiveRanges {
    region sameregion arena;
    Positions *sameregion uses; /* by cell */
    const Cell **crossed;       /* by step: the latest cell that was followed back over it */
    const Cell **left;          /* by block: the latest cell that was live at its end */
};

static void index_uses(LiveRanges *ranges, Position position, UseFilter *filter) {
    const Step *step = position.block->steps.items[position.count];
    for (size_t i = 0; i < step_read_count(step); i++)
        if (step_read(step, i) && (!filter || filter(step, i)))
            VECTOR_PUSH(ranges->arena, ranges->uses[step_read(step, i)->index], position);
}

LiveRanges *live_ranges_new(region arena, const Frame *frame, UseFilter *filter) {
    LiveRanges *ranges = ralloc(arena, LiveRanges);
    ranges->arena = arena;
    ranges->uses = rarrayalloc(arena, frame->cells.count, Positions);
    ranges->crossed = rarrayalloc(arena, frame->steps.count, const Cell *);
    ranges->left = rarrayalloc(arena, frame->blocks.count, const Cell *);
    for (size_t i = 0; i < frame->reachable.count; i++)
        for (size_t k = 0; k < frame->reachable.items[i]->steps.count; k++)
            index_uses(ranges, (Position){frame->reachable.items[i], k}, filter);
    return ranges;
}

/* False if the cell's life starts within the block, or it has been followed from here before. */
static bool follow_in_block(LiveRanges *ranges, Cell *cell, Position position, RangeVisitor *visit,
                            void *context) {
    for (size_t i = position.count; i-- > 0;) {
        const Step *step = position.block->steps.items[i];
        if (ranges->crossed[step->order] == cell)
            return false;
        ranges->crossed[step->order] = cell;
        bool is_start = step->target == cell && step->kind != STEP_ALTER;
        visit(context, cell, step, is_start);
        if (is_start)
            return false;
    }
    return true;
}

void live_range_visit(LiveRanges *ranges, Cell *cell, RangeVisitor *visit, void *context) {
    Positions *pending = &ranges->uses[cell->index];
    while (pending->count) {
        Position position = pending->items[--pending->count];
        if (!follow_in_block(ranges, cell, position, visit, context))
            continue;
        for (size_t i = 0; i < position.block->predecessors.count; i++) {
            const Block *before = position.block->predecessors.items[i];
            if (ranges->left[before->index] != cell && before->is_reachable)
                VECTOR_PUSH(ranges->arena, *pending, ((Position){before, before->steps.count}));
            ranges->left[before->index] = cell;
        }
    }
}
