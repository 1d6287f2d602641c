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

void graph_mark_reachable(region arena, Frame *frame) {
    Block **pending = rarrayalloc(arena, frame->blocks.count, Block *);
    size_t count = 0;
    pending[count++] = frame->blocks.items[0];
    pending[0]->is_reachable = true;
    while (count) {
        const Block *block = pending[--count];
        for (size_t i = 0; i < block->successors.count; i++) {
            Block *successor = block->successors.items[i];
            if (!successor->is_reachable)
                pending[count++] = successor;
            successor->is_reachable = true;
        }
    }
}
