/* Edits that add declarations, stores and calls. Some first set up what they need, as chance alone
 * would seldom do; other edits then come between the parts. */
#include "edits.h"

#include "actions.h"
#include "flow.h"
#include "functions.h"
#include "random.h"

#include <string.h>

static bool put_and_sweep(struct site site, const struct expr *action, int chance) {
    if (!put_action(&site, action))
        return false;
    maybe_sweep(&site, chance);
    return true;
}

bool add_sweep(struct site site) {
    return maybe_sweep(&site, 100);
}

/* It takes the name of `shadowed`, if that is not NULL. */
static struct variable *put_declaration(struct site *site, const struct variable *shadowed) {
    struct variable *local = random_local(site->function, T_VOID);
    if (!local)
        return NULL;
    local->declared = MAX_STATEMENTS; /* so that its initialiser does not find it */
    if (shadowed)
        local->name = shadowed->name;
    const struct expr *initialiser = random_initialiser(*site, types[local->type].value);
    put(site, S_DECLARE, initialiser)->variable = local;
    return local;
}

bool add_declaration(struct site site) {
    const struct variable *local = put_declaration(&site, NULL);
    if (!local || !skip(&site, below(6)))
        return false;
    maybe_sweep(&site, 30);
    if (!local->escapes && percent(80))
        put_action(&site, use_of(site, name_of(local)));
    return true;
}

static bool put_scope(struct site *site, const struct variable *shadowed) {
    put(site, S_BLOCK, NULL);
    if (!put_declaration(site, shadowed))
        return false;
    maybe_sweep(site, 80);
    put(site, S_END, NULL);
    return true;
}

bool add_scope(struct site site) {
    const struct variable *shadowed = NULL;
    uint64_t live = site.function->body[site.position].live_before.must;
    for (int i = 0; i < site.function->variable_count; i++)
        if (percent(live & cells_of(&site.function->variables[i]) ? 80 : 10))
            shadowed = &site.function->variables[i];
    if (!put_scope(&site, shadowed))
        return false;
    maybe_sweep(&site, 40);
    return true;
}

/* The local is all that holds a region, and may be shadowed for a while. */
bool add_sole_holder(struct site site) {
    static const enum type choices[] = {T_NODE_PTR, T_NODE_PTR, T_PAIR, T_PAIR, T_UNION};
    enum type type = ONE_OF(choices);
    const struct expr *local =
        put_local(&site, type == T_NODE_PTR ? fresh_node() : random_value(site, type));
    if (!local || !skip(&site, below(3)))
        return false;
    if (percent(35) && !put_scope(&site, local->variable))
        return false;
    maybe_sweep(&site, 40);
    return put_and_sweep(site, use_of(site, local), 50);
}

bool add_call(struct site site) {
    return put_action(&site, random_call_statement(site));
}

bool add_recursion(struct site site) {
    if (site.function->index == 0)
        return false;
    put(&site, S_IF, draw_from(percent(70) ? "10" : "110"));
    put_action(&site, call_of(site, site.function));
    put(&site, S_END, NULL);
    return true;
}

bool add_assignment(struct site site) {
    return put_and_sweep(site, random_assignment(site), 30);
}

bool add_variable_assignment(struct site site) {
    return put_and_sweep(site, random_variable_assignment(site), 20);
}

bool add_field_store(struct site site) {
    return put_and_sweep(site, random_field_store(site), 15);
}

/* A store under a test of regions that may or may not be what makes it safe. */
bool add_guarded_store(struct site site) {
    static const char *const fields[] = {".same", ".same", ".up", ".link"};
    const struct expr *node = random_place(site, T_NODE_PTR);
    const struct expr *value = random_place(site, T_NODE_PTR);
    if (!node || !value || node->has_effects || value->has_effects)
        return false;
    struct expr test = {.op = E_EQUAL, .type = T_LONG, .number = percent(70)};
    test.text = test.number ? "($0 == $1)" : "($0 != $1)";
    test.operands[0] = regionof(node);
    test.operands[1] = regionof(value);
    put(&site, S_IF, new_expr(test));
    if (!test.number && percent(70))
        put(&site, S_ELSE, NULL);
    put_action(&site, assignment(member_of(node, find_member(ONE_OF(fields))), value));
    put(&site, S_END, NULL);
    return true;
}

/* Stores `value` in a field of `node`: directly, or through a pointer to the slot. */
static bool put_link(struct site *site, const struct expr *node, const struct expr *value) {
    static const struct {
        const char *field;
        enum type address;
    } links[] = {
        {".same", T_SAME_SLOT}, {".same", T_SAME_SLOT}, {".up", T_UP_SLOT}, {".link", T_SLOT}};
    int link = below(COUNT_OF(links));
    const struct expr *slot = member_of(node, find_member(links[link].field));
    if (percent(20)) {
        const struct expr *address = put_local(site, address_of(slot, links[link].address));
        if (!address)
            return false;
        slot = follow(address);
    }
    return put_action(site, assignment(slot, value));
}

/* Two nodes of one region, or of a region and its subregion, and a link between them. */
bool add_relatives(struct site site) {
    const struct expr *home = percent(60) ? random_place(site, T_REGION) : NULL;
    if (!home)
        home = put_local(&site, fresh_region());
    else if (percent(50))
        put_action(&site, assignment(home, fresh_region()));
    if (!home || home->has_effects)
        return false;
    const struct expr *elder = put_local(&site, allocation(T_NODE_PTR, home));
    if (!elder || !skip(&site, below(3)))
        return false;
    if (percent(25))
        put_action(&site, random_call_statement(site));
    if (percent(25))
        home = regionof(elder);
    if (percent(40))
        home = subregion_of(home);
    const struct expr *younger = allocation(T_NODE_PTR, home);
    if (percent(25))
        return put_link(&site, elder, younger);
    if (percent(35))
        return put_action(&site, random_construction(site, home, elder));
    younger = put_local(&site, younger);
    return younger && skip(&site, below(3)) && put_link(&site, younger, elder);
}

/* Puts a pointer in a union, and then something else. */
bool add_union_write(struct site site) {
    const struct expr *variant = random_place(site, T_UNION);
    if (!variant || variant->has_effects)
        return false;
    put_action(&site, assignment(member_of(variant, find_member(".node")), fresh_node()));
    maybe_sweep(&site, 40);
    const struct expr *other = member_of(variant, find_member(percent(60) ? ".letter" : ".number"));
    /* The byte that it writes may be the one that was there. */
    return skip(&site, below(3)) &&
           put_and_sweep(site, assignment(other, number(other->type, 8 * below(2))), 70);
}

/* The pointer of the first union in an object. */
static const struct expr *pointer_within(const struct expr *place) {
    static const char *const steps[TYPE_COUNT] = {
        [T_NODE] = ".pairs", [T_PAIRS] = "[0]", [T_PAIR] = ".as", [T_UNION] = ".node"};
    while (place->type != T_NODE_PTR) {
        const struct member *member = members;
        while (member->owner != place->type || strcmp(member->text, steps[place->type]) != 0)
            member++;
        place = member_of(place, member);
    }
    return place;
}

static const struct expr *put_escaping_local(struct site *site, enum type type,
                                             const struct expr *initialiser) {
    struct variable *local = new_variable(site->function, type, true);
    if (!local)
        return NULL;
    put(site, S_DECLARE, initialiser)->variable = local;
    return name_of(local);
}

/* An old object of the type, or a new one: a local of either kind, or part of a node. */
static const struct expr *put_object(struct site *site, enum type type) {
    int choice = below(10);
    if (choice < 3)
        return put_escaping_local(site, type, random_initialiser(*site, type));
    if (choice < 5)
        return put_local(site, random_initialiser(*site, type));
    const struct expr *place;
    if (choice < 8) {
        place = put_local(site, percent(70) ? fresh_node() : malloc_block(T_NODE_PTR, 1));
        place = place ? pointer_within(follow(place)) : NULL;
        while (place && place->type != type)
            place = place->operands[0];
    } else {
        place = random_place(*site, type);
    }
    return place && !place->has_effects ? place : NULL;
}

/* Copies a union, or a struct with one, and then leaves the copy as the only holder. */
bool add_union_copy(struct site site) {
    static const enum type choices[] = {T_UNION, T_UNION, T_PAIR, T_PAIR, T_PAIR, T_NODE};
    enum type type = ONE_OF(choices);
    const struct expr *from = put_object(&site, type), *to = put_object(&site, type);
    if (!from || !to)
        return false;
    const struct expr *pointer = pointer_within(from), *variant = pointer->operands[0];
    const struct expr *digit =
        assignment(member_of(variant, find_member(".number")), number(T_LONG, 7));
    bool is_internal = !from->variable && percent(40);
    put_action(&site, assignment(pointer,
                                 is_internal
                                     ? allocation(T_NODE_PTR, regionof(address_of(variant, T_SLOT)))
                                     : fresh_node()));
    put_action(&site, assignment(to, from));
    put_action(&site, percent(50) ? digit : assignment(pointer, number(T_NODE_PTR, 0)));
    maybe_sweep(&site, 80);
    if (!skip(&site, below(2)))
        return false;
    if (is_plain(to->variable))
        put_action(&site, use_of(site, pointer_within(to)));
    return percent(50) || put_and_sweep(site, assignment(to, from), 80);
}

/* A callee stores in an escaping local, perhaps after a sweep has counted it. */
bool add_out_parameter(struct site site) {
    enum type pointer = percent(60) ? T_SLOT : T_PAIR_PTR, type = types[pointer].target;
    const struct expr *local = put_escaping_local(&site, type, random_initialiser(site, type));
    struct expr call = {
        .op = E_CALL, .text = "$f($*)", .callee = choose_setter(site.function, pointer)};
    if (!local || !call.callee)
        return false;
    call.operands[0] = address_of(local, pointer);
    for (int calls = 1 + below(2); calls > 0; calls--) {
        maybe_sweep(&site, 30);
        call.operands[1] =
            type == T_NODE_PTR && percent(70) ? fresh_node() : random_value(site, type);
        put_action(&site, new_expr(call));
        maybe_sweep(&site, 70);
    }
    return true;
}

/* Declares a pointer to an array, whose first two elements hold a pointer each. */
static const struct expr *put_filled_block(struct site *site, enum type type) {
    struct expr array = *(percent(55) ? malloc_block(type, 2) : allocation(type, fresh_region()));
    bool is_in_region = array.op == E_RALLOC;
    if (is_in_region)
        array.text = "rarrayalloc($0, $n, $e)";
    array.number = 2 + below(2);
    const struct expr *block = put_local(site, new_expr(array));
    for (int i = 0; block && i < 2; i++) {
        const struct expr *slot = element_of(block, i);
        if (type != T_SLOT)
            slot = member_of(slot, find_member(type == T_NODE_PTR ? ".link" : ".first"));
        bool is_internal = is_in_region && percent(60);
        put_action(site, assignment(slot, is_internal ? allocation(T_NODE_PTR, regionof(block))
                                                      : fresh_node()));
    }
    return block;
}

bool add_libc_call(struct site site) {
    static const enum type pointers[] = {T_PAIR_PTR, T_PAIR_PTR, T_NODE_PTR, T_SLOT};
    enum type type = ONE_OF(pointers);
    const struct expr *block =
        percent(25) ? put_filled_block(&site, type) : random_place(site, type);
    return block && skip(&site, below(2)) && put_and_sweep(site, random_libc_call(site, block), 50);
}

/* Copies an array as bytes, or initialises an escaping local from it, and then clears the array. */
bool add_sole_copy(struct site site) {
    enum type type = percent(70) ? T_NODE_PTR : T_PAIR_PTR;
    const struct expr *from = put_filled_block(&site, type), *to;
    if (!from)
        return false;
    if (percent(50)) {
        to = put_escaping_local(&site, types[type].target, element_of(from, 0));
    } else if ((to = put_local(&site, malloc_block(type, 2)))) {
        put_action(&site, new_expr((struct expr){
                              .op = E_MOVE_BYTES,
                              .text = "memmove(untyped($0), untyped($1), $n * sizeof($p))",
                              .operands = {to, from},
                              .number = 2}));
    }
    struct expr clearing = {
        .op = E_MEMSET, .text = "memset($0, 0, $n * sizeof($p))", .operands = {from}, .number = 2};
    return to && put_and_sweep(site, new_expr(clearing), 100);
}

bool add_twist(struct site site) {
    int choice = below(10);
    const struct expr *action;
    if (choice < 7)
        action = random_variable_assignment(site);
    else if (choice < 8)
        action = random_call_statement(site);
    else
        action = choice < 9 ? random_assignment(site) : random_field_store(site);
    put(&site, S_IF, next_twist());
    if (!put_action(&site, action))
        return false;
    put(&site, S_END, NULL);
    return true;
}
