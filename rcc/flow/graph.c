#include "flow/graph.h"

Block *block_new(region arena, Frame *frame) {
    Block *block = ralloc(arena, Block);
    block->index = frame->blocks.count;
    VECTOR_PUSH(arena, frame->blocks, block);
    return block;
}

void block_link(region arena, Block *from, Block *to) {
    VECTOR_PUSH(arena, from->successors, to);
    VECTOR_PUSH(arena, to->predecessors, from);
}

typedef struct Visit {
    Block *block;
    size_t successors_left;
} Visit;

/* Taking the last successor first leaves the blocks close to the order of the text. */
static Block **postorder(region arena, const Frame *frame, size_t *count) {
    Block **order = rarrayalloc(arena, frame->blocks.count, Block *);
    Visit *path = rarrayalloc(arena, frame->blocks.count, Visit);
    size_t depth = 0;
    for (Block *next = frame->blocks.items[0]; next || depth;) {
        if (next && !next->is_reachable) {
            next->is_reachable = true;
            path[depth++] = (Visit){next, next->successors.count};
        }
        Visit *top = &path[depth - 1];
        next = top->successors_left ? top->block->successors.items[--top->successors_left] : NULL;
        if (!next)
            order[(*count)++] = path[--depth].block;
    }
    return order;
}

void graph_order(region arena, Frame *frame) {
    size_t count = 0, position = 0;
    Block **order = postorder(arena, frame, &count);
    while (count) {
        Block *block = order[--count];
        block->rank = frame->reachable.count;
        VECTOR_PUSH(arena, frame->reachable, block);
        for (size_t i = 0; i < block->steps.count; i++)
            block->steps.items[i]->position = ++position;
    }
}
