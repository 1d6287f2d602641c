#include "block_edits.h"

#include "actions.h"
#include "flow.h"
#include "random.h"

#include <stddef.h>

static const enum type block_types[] = {T_NODE_PTR, T_NODE_PTR, T_NODE_PTR, T_PAIR_PTR, T_SLOT};

static void put_delay(struct site *site, enum op op) {
    const char *text = op == E_DELAY ? "delayed_free_start()" : "delayed_free_end()";
    put_action(site, new_expr((struct expr){.op = op, .text = text}));
}

/* ZFREE would let any other part of a plain local escape. */
static bool can_be_cleared(const struct expr *place) {
    bool is_field = place->op == E_MEMBER && place->operands[0]->op == E_VARIABLE &&
                    (place->member->owner == T_PAIR || place->member->owner == T_NODE);
    return !place->has_effects && (is_addressable(place) || place->op == E_VARIABLE || is_field);
}

static const struct expr *free_of(const struct expr *place) {
    if (!place)
        return NULL;
    struct expr call = {.op = E_FREE, .text = "free($0)", .operands = {place}};
    call.number = 1 + below(MAX_ELEMENTS);
    int choice = below(10);
    if (choice < (is_plain(place->variable) ? 3 : 8) && can_be_cleared(place)) {
        call.op = percent(70) ? E_ZFREE : E_ZREALLOC;
        call.text = call.op == E_ZFREE ? "ZFREE($1)" : "RESIZE($1, $n * sizeof *$1)";
        call.operands[0] = assignment(place, place)->operands[0];
        call.operands[1] = place;
    } else if (choice == 8 && !place->has_effects) {
        call.op = E_REALLOC;
        call.type = types[place->type].value;
        call.text = "realloc($0, $n * sizeof($p))";
        return assignment(place, new_expr(call));
    }
    return new_expr(call);
}

bool add_free(struct site site) {
    return put_action(&site, free_of(random_place(site, ONE_OF(block_types))));
}

/* To its start, to a slot in it, or past one of its elements. */
static const struct expr *pointer_into(const struct expr *block, int count) {
    int choice = below(10);
    if (choice < 6)
        return block;
    if (choice < 8 && block->type == T_NODE_PTR)
        return address_of(member_of(member_of(block, find_member(".pairs")), find_member("[0]")),
                          T_PAIR_PTR);
    struct expr sum = {.op = E_OFFSET, .type = block->type, .text = "($0 + $1)"};
    if (choice < 8 && block->type == T_PAIR_PTR)
        return address_of(member_of(block, find_member(".first")), T_SLOT);
    sum.operands[0] = block;
    sum.operands[1] = number(T_LONG, 1 + below(count));
    return new_expr(sum);
}

/* A block, a second pointer into it that may outlive the first, and perhaps a free. */
bool add_block(struct site site) {
    int count = percent(70) ? 1 : 2;
    const struct expr *block = put_local(&site, malloc_block(ONE_OF(block_types), count));
    if (!block || !skip(&site, below(2)))
        return false;
    if (block->type == T_NODE_PTR && percent(25))
        put_action(&site, assignment(member_of(block, find_member(percent(50) ? ".link" : ".same")),
                                     block));
    const struct expr *pointer = pointer_into(block, count);
    const struct expr *holder = percent(75) ? random_place(site, pointer->type) : NULL;
    if (holder && !holder->has_effects)
        put_action(&site, assignment(holder, pointer));
    else
        holder = put_local(&site, pointer);
    if (!holder || !skip(&site, below(3)))
        return false;
    if (pointer == block && percent(40))
        return put_action(&site, free_of(holder));
    maybe_sweep(&site, 60);
    if (is_plain(holder->variable) && percent(70))
        put_action(&site, use_of(site, holder));
    if (percent(35))
        return true;
    if (holder->type != T_ROOT && (!is_plain(holder->variable) || percent(30)))
        put_action(&site, assignment(holder, number(pointer->type, 0)));
    return skip(&site, below(2)) && put_action(&site, free_of(block));
}

/* Two blocks that point to each other, and a delayed scope in which they are freed. */
static bool put_ring(struct site *site) {
    const struct expr *first = put_local(site, malloc_block(T_NODE_PTR, 1));
    const struct expr *second = first ? put_local(site, malloc_block(T_NODE_PTR, 1)) : NULL;
    if (!second)
        return false;
    put_action(site, assignment(member_of(first, find_member(".link")), second));
    put_action(site,
               assignment(member_of(second, find_member(percent(60) ? ".link" : ".up")), first));
    if (!skip(site, below(3)))
        return false;
    put_delay(site, E_DELAY);
    put_action(site, free_of(first));
    put_action(site, free_of(second));
    return true;
}

bool add_ring(struct site site) {
    if (!put_ring(&site) || !skip(&site, below(2)))
        return false;
    put_delay(&site, E_UNDELAY);
    return true;
}

bool add_delayed_scope(struct site site) {
    put_delay(&site, E_DELAY);
    if (!skip(&site, below(3)) || !add_free(site) || !skip(&site, 1 + below(4)))
        return false;
    put_delay(&site, E_UNDELAY);
    return true;
}

bool add_abandoned_scope(struct site site) {
    put(&site, S_SETJMP, NULL);
    struct site inside = site;
    put(&site, S_END, NULL);
    if (!put_ring(&inside))
        return false;
    put(&inside, S_LONGJMP, draw_from("10"));
    put_delay(&inside, E_UNDELAY);
    return true;
}

/* Leaves out a statement, copies a pointer, or frees too soon. */
bool add_bad_free(struct site site) {
    int choice = below(10);
    if (choice < 4 && site.function->body[site.position].kind == S_EXPRESSION) {
        put(&site, S_IF, negation(next_twist()));
        site.position++;
    } else {
        enum type type = ONE_OF(block_types);
        const struct expr *place = random_place(site, type), *value = random_place(site, type);
        if (!place || !value)
            return false;
        put(&site, S_IF, next_twist());
        put_action(&site, choice < 8 ? assignment(place, value) : free_of(place));
    }
    put(&site, S_END, NULL);
    return true;
}
