/* Invents expressions. No call here has two random arguments, as compilers order those at will. */
#include "invent.h"

#include "flow.h"
#include "functions.h"
#include "random.h"

#include <stddef.h>

static struct site deeper(struct site site) {
    site.depth--;
    return site;
}

static const struct expr *unary(enum op op, enum type type, const char *text,
                                const struct expr *operand) {
    return new_expr((struct expr){.op = op, .type = type, .text = text, .operands = {operand}});
}

/* Completes a shape with random operands of the types given, up to the first T_VOID. */
static const struct expr *fill(struct site site, struct expr shape,
                               const enum type operands[MAX_OPERANDS]) {
    for (int i = 0; i < MAX_OPERANDS && operands[i]; i++)
        if (!shape.operands[i])
            shape.operands[i] = random_value(deeper(site), operands[i]);
    return new_expr(shape);
}

const struct expr *number(enum type type, int value) {
    const char *text = is_pointer(type) ? "(($t)0)" : "$n";
    return new_expr((struct expr){.op = E_NUMBER, .type = type, .text = text, .number = value});
}

const struct expr *name_of(const struct variable *variable) {
    return new_expr((struct expr){
        .op = E_VARIABLE, .type = variable->type, .text = "$v", .variable = variable});
}

const struct expr *follow(const struct expr *pointer) {
    return unary(E_FOLLOW, types[pointer->type].target, "(*$0)", pointer);
}

const struct expr *element_of(const struct expr *pointer, int index) {
    struct expr sum = {
        .op = E_OFFSET, .type = pointer->type, .operands = {pointer, number(T_LONG, index)}};
    sum.text = "$0[$1]";
    return unary(E_FOLLOW, types[pointer->type].target, "$0", new_expr(sum));
}

const struct expr *address_of(const struct expr *place, enum type pointer) {
    return unary(E_ADDRESS, pointer, "(&$0)", place);
}

const struct expr *member_of(const struct expr *owner, const struct member *member) {
    return new_expr((struct expr){.op = E_MEMBER,
                                  .type = member->type,
                                  .text = "$m",
                                  .member = member,
                                  .operands = {is_pointer(owner->type) ? follow(owner) : owner}});
}

const struct expr *assignment(const struct expr *place, const struct expr *value) {
    return new_expr((struct expr){.op = E_ASSIGN,
                                  .type = types[place->type].value,
                                  .text = "($0 = $1)",
                                  .operands = {unary(E_ADDRESS, T_SLOT, "$0", place), value}});
}

const struct expr *regionof(const struct expr *pointer) {
    return unary(E_REGIONOF, T_REGION, "regionof($0)", pointer);
}

const struct expr *allocation(enum type pointer, const struct expr *region) {
    int count = pointer == T_NODE_PTR && percent(90) ? 1 : 1 + below(MAX_ELEMENTS);
    const char *text = count == 1 ? "ralloc($0, $e)" : "rarrayalloc($0, $n, $e)";
    return new_expr((struct expr){
        .op = E_RALLOC, .type = pointer, .text = text, .number = count, .operands = {region}});
}

const struct expr *malloc_block(enum type pointer, int count) {
    bool is_zeroed = percent(85);
    const char *text = is_zeroed ? "(($t)calloc($n, sizeof($e)))" : "(($t)malloc($n * sizeof($e)))";
    return new_expr((struct expr){
        .op = is_zeroed ? E_CALLOC : E_MALLOC, .type = pointer, .text = text, .number = count});
}

const struct expr *fresh_region(void) {
    return unary(E_NEWREGION, T_REGION, percent(30) ? "TRACK(newregion())" : "fresh()", NULL);
}

const struct expr *fresh_node(void) {
    if (program.checks_free && percent(70))
        return malloc_block(T_NODE_PTR, 1);
    return allocation(T_NODE_PTR, fresh_region());
}

const struct expr *subregion_of(const struct expr *parent) {
    return unary(E_NEWREGION, T_REGION, "TRACK(newsubregion($0))", parent);
}

const struct expr *sweep_call(void) {
    return unary(E_SWEEP, T_LONG, "sweep()", NULL);
}

const struct expr *next_twist(void) {
    return new_expr((struct expr){
        .op = E_TWIST, .type = T_LONG, .text = "(twist == $n)", .number = ++program.twist_count});
}

const struct expr *negation(const struct expr *operand) {
    return unary(E_NOT, T_LONG, "(!$0)", operand);
}

const struct expr *draw_from(const char *digits) {
    return new_expr((struct expr){.op = E_DRAW,
                                  .type = T_LONG,
                                  .text = "DRAW($n, \"$d\")",
                                  .number = program.draw_count++ % MAX_DRAWS,
                                  .digits = digits});
}

static const struct member *random_member(enum type owner) {
    for (;;) {
        const struct member *member = &members[below(member_count)];
        if (member->owner == owner && below(4) < member->weight)
            return member;
    }
}

static const struct variable *random_variable(struct site site) {
    for (int tries = 0; tries < 6 && site.function->variable_count && percent(88); tries++) {
        const struct variable *local =
            &site.function->variables[below(site.function->variable_count)];
        if (is_visible(site.function, local, site.position))
            return local;
    }
    return &ONE_OF(globals);
}

bool is_addressable(const struct expr *place) {
    return (!place->variable || place->variable->escapes) &&
           (place->op != E_MEMBER || place->member->owner != T_UNION);
}

/* Walks from `place` through members and pointers until it finds the type. */
static const struct expr *walk(const struct expr *place, enum type type, bool for_address) {
    for (int followed = 0; followed < 3;) {
        bool fits = for_address ? place->type == type && is_addressable(place)
                                : types[place->type].value == type;
        if (fits && (type != T_NODE_PTR || percent(65)))
            return place;
        if (is_aggregate(place->type)) {
            place = member_of(place, random_member(place->type));
        } else if (types[place->type].target) {
            place = follow(place);
            followed++;
        } else {
            break;
        }
    }
    return NULL;
}

static const struct expr *find_place(struct site site, enum type type, bool for_address) {
    if (site.depth > 0 && percent(5)) {
        const struct expr *pointer = random_value(deeper(site), T_NODE_PTR);
        const struct expr *place = walk(follow(pointer), type, for_address);
        if (place)
            return place;
    }
    for (int tries = 0, mark = program.expr_count; tries < 12; tries++) {
        const struct expr *place = walk(name_of(random_variable(site)), type, for_address);
        if (place)
            return place;
        program.expr_count = mark;
    }
    return NULL;
}

const struct expr *random_place(struct site site, enum type type) {
    return find_place(site, type, false);
}

const struct expr *call_of(struct site site, const struct function *callee) {
    enum type parameters[MAX_OPERANDS] = {T_VOID};
    for (int i = 0; i < callee->parameter_count; i++)
        parameters[i] = types[callee->variables[i].type].value;
    const char *text = callee->is_indirect && percent(70) ? "via_$f($*)" : "$f($*)";
    return fill(site,
                (struct expr){.op = E_CALL, .type = callee->result, .text = text, .callee = callee},
                parameters);
}

const struct expr *random_call(struct site site, enum type type) {
    const struct function *callee = choose_callee(site.function, type);
    return callee ? call_of(site, callee) : NULL;
}

static const struct expr *random_literal(struct site site, enum type type, bool is_initialiser) {
    static const struct {
        const char *initialiser, *literal;
        enum type parts[MAX_OPERANDS];
    } forms[TYPE_COUNT] = {
        [T_UNION] = {"{$0}", "($t){.node = $0}", {T_NODE_PTR}},
        [T_PAIR] = {"{$0, $1, {$2}}", "($t){$0, $1, {$2}}", {T_NODE_PTR, T_LONG, T_NODE_PTR}},
        [T_NODE] = {"{.same = $1, .link = $0}", "($t){$0, $1}", {T_NODE_PTR, T_NODE_PTR}},
        [T_PTRS] = {"{$0, $1}", NULL, {T_NODE_PTR, T_NODE_PTR}},
        [T_PAIRS] = {"{$0, $1}", NULL, {T_PAIR, T_PAIR}},
    };
    const char *text = is_initialiser ? forms[type].initialiser : forms[type].literal;
    struct expr literal = {.op = E_LITERAL, .type = type, .text = text};
    int part = below(MAX_OPERANDS);
    if (forms[type].parts[part] == T_NODE_PTR)
        literal.operands[part] = fresh_node();
    return fill(site, literal, forms[type].parts);
}

static const struct expr *random_region(struct site site) {
    int choice = below(100);
    if (choice < 4)
        return unary(E_TRADITIONAL, T_REGION, "traditional_region", NULL);
    if (choice < 20 && site.depth >= 0)
        return regionof(random_value(deeper(site), T_NODE_PTR));
    if (choice < 35 && site.depth >= 0)
        return subregion_of(random_value(deeper(site), T_REGION));
    return fresh_region();
}

static const struct expr *random_pointer(struct site site, enum type type) {
    int choice = below(100);
    if (choice < 8)
        return number(type, 0);
    if (choice < (type == T_NODE_PTR ? 14 : 60)) {
        const struct expr *place = find_place(site, types[type].target, true);
        if (place)
            return address_of(place, type);
    }
    if (percent(program.checks_free ? 65 : type == T_NODE_PTR ? 10 : 35))
        return malloc_block(type, 1 + below(MAX_ELEMENTS));
    return allocation(type, random_value(deeper(site), T_REGION));
}

/* An expression that makes a value of the type, rather than passing one on. */
static const struct expr *random_source(struct site site, enum type type) {
    if (is_aggregate(type))
        return random_literal(site, type, false);
    if (type == T_REGION)
        return random_region(site);
    if (is_pointer(type))
        return random_pointer(site, type);
    if (type == T_LONG && site.function->may_delete && percent(60))
        return sweep_call();
    return number(type, 1 + below(9));
}

static const struct expr *random_offset(struct site site, enum type type) {
    struct expr sum = {.op = E_OFFSET, .type = type, .text = "($0 + $1)"};
    sum.operands[1] = site.function->may_delete && percent(60) ? sweep_call() : number(T_LONG, 1);
    return fill(site, sum, (enum type[MAX_OPERANDS]){type, T_LONG});
}

/* An operator that passes on a value of the type, or NULL. */
static const struct expr *random_operator(struct site site, enum type type) {
    struct expr shape = {.op = E_CHOICE, .type = type, .text = "($0 ? $1 : $2)"};
    const struct expr *part;
    switch (below(10)) {
    case 0:
        shape.operands[0] = random_condition(deeper(site));
        return fill(site, shape, (enum type[]){T_LONG, type, type});
    case 1:
        shape.op = E_COMMA;
        shape.text = "((void)$0, $1)";
        shape.operands[0] = random_source(site, T_LONG);
        return fill(site, shape, (enum type[MAX_OPERANDS]){T_LONG, type});
    case 2:
    case 3:
        return types[type].target ? random_offset(site, type) : NULL;
    case 4:
        part = is_pointer(type) ? random_place(deeper(site), type) : NULL;
        if (!part || is_plain(part->variable))
            return NULL;
        return assignment(part, random_value(deeper(site), type));
    case 5:
        part = type == T_NODE_PTR ? random_call(site, T_PAIR) : NULL;
        return part ? member_of(part, find_member(".first")) : NULL;
    default:
        return random_call(site, type);
    }
}

const struct expr *random_value(struct site site, enum type type) {
    const struct expr *value = NULL;
    if (type != T_LONG && type != T_CHAR) {
        if (site.depth > 0 && percent(22))
            value = random_operator(site, type);
        else if (percent(site.depth > 0 ? 55 : 70))
            value = random_place(site, type);
    }
    return value ? value : random_source(site, type);
}

const struct expr *random_initialiser(struct site site, enum type type) {
    if (is_array(type) || (is_aggregate(type) && percent(50)))
        return random_literal(site, type, true);
    return percent(55) ? random_source(site, type) : random_value(site, type);
}

const struct expr *random_condition(struct site site) {
    static const char *const cycles[] = {"10", "01", "110", "1", "011"};
    struct expr shape = {.op = E_EQUAL, .type = T_LONG, .number = below(2)};
    shape.text = shape.number ? "($0 == $1)" : "($0 != $1)";
    const struct expr *place = random_place(deeper(site), T_NODE_PTR);
    const struct expr *other = random_place(deeper(site), T_NODE_PTR);
    int choice = place && other ? below(site.depth > 0 ? 10 : 8) : 0;
    if (choice < 3)
        return draw_from(ONE_OF(cycles));
    if (choice == 3)
        return percent(50) ? place : negation(place);
    if (choice == 4) {
        shape.operands[0] = place;
        shape.operands[1] = percent(50) ? other : number(T_NODE_PTR, 0);
    } else if (choice < 8) {
        shape.operands[0] = regionof(place);
        shape.operands[1] = percent(70) ? regionof(other) : random_value(deeper(site), T_REGION);
    } else {
        shape.op = choice == 8 ? E_AND : E_OR;
        shape.text = choice == 8 ? "($0 && $1)" : "($0 || $1)";
        shape.operands[0] = random_condition(deeper(site));
        shape.operands[1] = random_condition(deeper(site));
    }
    return new_expr(shape);
}
