/* Assignments, calls and libc's ways to move or destroy pointers. */
#include "actions.h"

#include "functions.h"
#include "random.h"

#include <stddef.h>

static const struct expr *after_sweep(const struct expr *value) {
    return new_expr((struct expr){
        .op = E_COMMA, .type = value->type, .text = "($0, $1)", .operands = {sweep_call(), value}});
}

const struct expr *use_of(struct site site, const struct expr *place) {
    while (is_array(place->type) || place->type == T_UNION ||
           (is_aggregate(place->type) && percent(40))) {
        const struct member *member = &members[below(member_count)];
        if (member->owner == place->type && member->type >= T_REGION)
            place = member_of(place, member);
    }
    struct expr use = {.op = E_SEE, .text = "see($0)", .operands = {place}};
    if (is_aggregate(place->type))
        use.text = place->type == T_PAIR ? "see_pair($0)" : "see_node($0)";
    if (place->type == T_NODE || !site.function->may_delete || percent(70))
        return new_expr(use);
    if (types[place->type].target == T_NODE && percent(40))
        return assignment(member_of(place, find_member(".link")),
                          after_sweep(number(T_NODE_PTR, 0)));
    use.operands[1] = sweep_call();
    use.text = place->type == T_PAIR ? "see_pair_beside($1, $0)" : "see_beside($0, $1)";
    return new_expr(use);
}

static const struct expr *assign_to(struct site site, const struct expr *place) {
    return place ? assignment(place, random_value(site, types[place->type].value)) : NULL;
}

const struct expr *random_assignment(struct site site) {
    static const enum type choices[] = {
        T_NODE_PTR, T_NODE_PTR,   T_NODE_PTR, T_NODE_PTR, T_NODE_PTR,  T_NODE_PTR, T_REGION,
        T_REGION,   T_PAIR_PTR,   T_PAIR,     T_PAIR,     T_NODE,      T_UNION,    T_LONG,
        T_CHAR,     T_HANDLE_PTR, T_CHAR,     T_SLOT,     T_SAME_SLOT, T_LONG};
    return assign_to(site, random_place(site, ONE_OF(choices)));
}

const struct expr *random_variable_assignment(struct site site) {
    for (int tries = 0; tries < 8; tries++) {
        const struct expr *place = random_place(site, percent(65) ? T_NODE_PTR : T_REGION);
        if (place && (place->op != E_MEMBER || place->variable))
            return assign_to(site, place);
    }
    return NULL;
}

/* A node whose region has, or seems to have, something to do with that of `node`. */
static const struct expr *relative_of(struct site site, const struct expr *node) {
    static const char *const fields[] = {".same", ".same", ".up", ".up", ".link", ".root"};
    switch (below(8)) {
    case 0:
        return node;
    case 1:
        return allocation(T_NODE_PTR, regionof(node));
    case 2:
        return allocation(T_NODE_PTR,
                          member_of(node, find_member(percent(70) ? ".home" : ".other")));
    case 3:
        node = percent(50) ? node : relative_of(site, node);
        return member_of(node, find_member(ONE_OF(fields)));
    default:
        return random_value(site, T_NODE_PTR);
    }
}

/* The stores that an inference would try to prove. */
const struct expr *random_field_store(struct site site) {
    static const char *const fields[] = {".same", ".same", ".same", ".up",   ".up",
                                         ".link", ".link", ".root", ".home", ".other"};
    const struct expr *node = random_place(site, T_NODE_PTR);
    if (!node || node->has_effects)
        return NULL;
    const struct expr *field = member_of(node, find_member(ONE_OF(fields)));
    if (percent(20))
        return assign_to(site, field);
    const struct expr *value = relative_of(site, node);
    return assignment(field, types[field->type].value == T_REGION ? regionof(value) : value);
}

const struct expr *random_libc_call(struct site site, const struct expr *block) {
    static const struct {
        enum op op;
        const char *text;
    } forms[] = {
        {E_MEMCPY, "memcpy($0, $1, $n * sizeof($p))"},
        {E_MEMMOVE, "memmove($0, $1, $n * sizeof($p))"},
        {E_MOVE_BYTES, "memmove((void *)$0, (char *)$1, $n * sizeof($p))"},
        {E_MOVE_BYTES, "memmove(untyped($0), untyped($1), $n * sizeof($p))"},
        {E_MOVE_BYTES, "indirect_memmove($0, $1, $n * sizeof($p))"},
        {E_MEMSET, "memset($0, 0, $n * sizeof($p))"},
        {E_MEMSET, "memset(untyped($0), 0, $n * sizeof($p))"},
        {E_QSORT, "qsort($0, $n, sizeof($p), by_rank)"},
        {E_QSORT, "qsort(untyped($0), $n, sizeof($p), by_rank)"},
        {E_FREE, "free($0)"},
        {E_FREE, "indirect_free($0)"},
        {E_REALLOC, "realloc($0, $n * sizeof($p))"},
        {E_REALLOC, "realloc(untyped($0), 5000)"}, /* last, see below */
    };
    int form = below(COUNT_OF(forms));
    struct expr call = {.op = forms[form].op, .text = forms[form].text, .operands = {block}};
    call.number = call.op == E_QSORT ? 2 + percent(20) : 1 + percent(40);
    if (call.op >= E_MEMCPY && call.op <= E_MOVE_BYTES) {
        int other = percent(30);
        call.operands[!other] = block;
        call.operands[other] = random_initialiser(site, types[block->type].value);
    }
    if (call.op != E_REALLOC)
        return new_expr(call);
    call.type = types[block->type].value;
    call.number = form == COUNT_OF(forms) - 1 ? MAX_ELEMENTS : 1 + below(MAX_ELEMENTS);
    return block->has_effects ? NULL : assignment(block, new_expr(call));
}

const struct expr *random_construction(struct site site, const struct expr *home,
                                       const struct expr *node) {
    struct expr shape = {
        .op = E_CALL, .type = T_NODE_PTR, .text = "$f($*)", .operands = {home, node}};
    shape.callee = choose_constructor(site.function);
    if (!shape.callee)
        return NULL;
    const struct expr *call = new_expr(shape);
    const struct member *field = find_member(percent(60) ? ".same" : ".up");
    switch (below(5)) {
    case 0:
        return call;
    case 1:
        return assignment(node, call);
    case 2:
        return assignment(member_of(node, field), call);
    default: /* a call on each side */
        shape.operands[0] = percent(50) ? regionof(node) : random_value(site, T_REGION);
        shape.operands[1] = percent(50) ? node : number(T_NODE_PTR, 0);
        return assignment(member_of(call, field), new_expr(shape));
    }
}

const struct expr *random_call_statement(struct site site) {
    int old = below(program.function_count);
    return random_call(site, program.functions[old].result);
}
