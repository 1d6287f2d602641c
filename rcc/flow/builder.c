#include "flow/builder.h"

#include "flow/cells.h"
#include "sema/contents.h"

Step *add_step(Builder *b, StepKind kind, Cell *target, Cell *source) {
    Step *step = ralloc(b->arena, Step);
    step->kind = kind;
    step->order = b->frame->steps.count;
    step->block = b->block;
    step->target = target;
    step->source = source;
    VECTOR_PUSH(b->arena, b->block->steps, step);
    VECTOR_PUSH(b->arena, b->frame->steps, step);
    return step;
}

Block *add_block(Builder *b) {
    return block_new(b->arena, b->frame);
}

void continue_in(Builder *b, Block *next) {
    block_link(b->arena, b->block, next);
    b->block = next;
}

void end_path(Builder *b) {
    b->block = add_block(b);
}

Value value_new(Builder *b, const Type *type, Local *local, const Expr *origin) {
    if (!type_holds_pointers(type))
        return (Value){0};
    Slot whole = {"", type, NULL};
    Slots slots = {&whole, 1, 1};
    if (type_is_aggregate(type) && type_splits(type))
        slots = type_slots(b->arena, type);
    Value value = {rarrayalloc(b->arena, slots.count, Cell *), slots.count};
    for (size_t i = 0; i < slots.count; i++) {
        Cell *cell = value.cells[i] = ralloc(b->arena, Cell);
        cell->index = b->frame->cells.count;
        cell->type = slots.items[i].type;
        cell->path = slots.items[i].path;
        cell->local = local;
        cell->origin = origin;
        VECTOR_PUSH(b->arena, b->frame->cells, cell);
    }
    return value;
}

Value temporary_for(Builder *b, const Expr *expr) {
    return value_new(b, type_decayed(b->arena, expr->type), NULL, expr);
}

void use_value(Builder *b, Value value) {
    for (size_t i = 0; i < value.count; i++)
        add_step(b, STEP_UNKNOWN, NULL, value.cells[i]);
}

void set_each(Builder *b, StepKind kind, Value target) {
    for (size_t i = 0; i < target.count; i++)
        add_step(b, kind, target.cells[i], NULL);
}

void copy_value(Builder *b, Value target, Value source) {
    if (target.count != source.count) {
        use_value(b, source);
        set_each(b, STEP_UNKNOWN, target);
        return;
    }
    for (size_t i = 0; i < target.count; i++) {
        bool are_pointers = cell_is_pointer(target.cells[i]) && cell_is_pointer(source.cells[i]);
        add_step(b, are_pointers ? STEP_COPY : STEP_UNKNOWN, target.cells[i], source.cells[i]);
    }
}

CallSite *call_site_new(Builder *b, const Token *token) {
    CallSite *site = ralloc(b->arena, CallSite);
    site->token = token;
    site->scope = b->scope;
    site->is_in_loop = b->loop_depth;
    site->construct = b->construct;
    return site;
}
