/* Evaluates expressions. Where C leaves the order of operands open, the model picks one, and
 * rejects the program if another could end differently. */
#include "evaluate.h"

#include "execute.h"
#include "frees.h"
#include "library.h"
#include "memory.h"

#include <string.h>

static struct value scalar(struct cell cell) {
    return (struct value){{cell}};
}

static bool is_nonzero(struct cell cell) {
    return cell.content == POINTER || cell.at != 0;
}

bool is_true(const struct expr *expr, struct cells live) {
    return is_nonzero(evaluate(expr, live).cells[0]);
}

struct cell locate_variable(const struct variable *variable) {
    if (variable->global)
        return pointer_to(machine.global_objects[variable->index]);
    int *object = &top_frame()->objects[variable->index];
    if (!*object)
        *object = create_object(variable->escapes ? IN_ESCAPING_LOCAL : IN_PLAIN_LOCAL, 0,
                                variable->type, 1, UNSET);
    return pointer_to(*object);
}

static struct cell locate(const struct expr *place, struct cells live) {
    if (place->op == E_VARIABLE)
        return locate_variable(place->variable);
    if (place->op == E_FOLLOW) {
        struct cell pointer = evaluate(place->operands[0], live).cells[0];
        require(pointer.content == POINTER && pointer.at + types[place->type].cells <= pointer.end);
        return pointer;
    }
    struct cell owner = locate(place->operands[0], live), member = owner;
    member.at = (short)(owner.at + place->member->offset);
    member.end =
        (short)(is_array(place->member->owner) ? owner.at + types[place->member->owner].cells
                                               : member.at + types[place->type].cells);
    return member;
}

static struct value read_place(const struct expr *expr, struct cells live) {
    struct value value = {0};
    if (is_place(expr)) {
        value = load(locate(expr, live), expr->type);
    } else {
        struct value owner = evaluate(expr->operands[0], live);
        memcpy(value.cells, &owner.cells[expr->member->offset],
               (size_t)types[expr->type].cells * sizeof *value.cells);
    }
    machine.norefcount_loads += expr->type == T_ROOT && target_of(value.cells[0]);
    /* A union is read only as what it holds. */
    struct cell first = value.cells[0];
    require(!is_pointer(expr->type) || first.content == POINTER || first.at == 0);
    require(expr->type != T_LONG || first.content == NUMBER);
    return value;
}

static bool conflict(struct access a, struct access b) {
    return (a.writes || b.writes) &&
           (a.cell == b.cell || a.cell == EVERY_CELL || b.cell == EVERY_CELL);
}

/* The accesses since `middle` must commute with those from `start` to there. */
static void require_independent(int start, int middle) {
    for (int i = start; i < middle; i++)
        for (int j = middle; j < machine.access_count; j++)
            require(!conflict(machine.accesses[i], machine.accesses[j]));
}

static void hold_temporaries(const struct value *value, enum type type, bool is_certain) {
    for (int i = 0; i < types[type].cells; i++) {
        require(machine.temporary_count < MAX_TEMPORARIES);
        if (target_of(value->cells[i]))
            machine.temporaries[machine.temporary_count++] = (struct temporary){
                value->cells[i], qualifier_at(types[type].value, i), is_certain, false};
    }
}

/* Operands that may delete go last. An earlier operand's value then holds its region in any order:
 * evaluated later, it would have come from something else that was still there. The locals that
 * it read may be live or not. What came from a norefcount slot has no such origin. */
static void evaluate_operands(const struct expr *expr, struct cells live, struct value *values) {
    int start = machine.access_count, temporaries = machine.temporary_count, with_effects = 0;
    bool is_certain = expr->op != E_LITERAL || !top_frame()->literal_may_be_dead;
    for (int i = 0; i < expr->count; i++)
        with_effects += expr->operands[i]->has_effects;
    machine.unordered += with_effects > 1;
    for (int turn = 0; turn < 3 * expr->count; turn++) {
        int i = turn % expr->count, middle = machine.access_count;
        const struct expr *operand = expr->operands[i];
        if (operand->has_effects + operand->may_delete != turn / expr->count)
            continue;
        struct cells around = live;
        for (int j = 0; j < expr->count; j++)
            around.may |= j == i ? 0 : expr->operands[j]->reads.may;
        int norefcount_loads = machine.norefcount_loads;
        values[i] = evaluate(operand, around);
        hold_temporaries(&values[i], operand->type,
                         is_certain && machine.norefcount_loads == norefcount_loads);
        if (operand->has_effects)
            require_independent(start, middle);
    }
    machine.unordered -= with_effects > 1;
    machine.temporary_count = temporaries;
    for (int i = 0; i < expr->count; i++)
        for (int j = 0; j < types[expr->operands[i]->type].cells; j++)
            require_usable(values[i].cells[j]);
}

static struct value assign(const struct expr *expr, struct cells live) {
    const struct expr *target = expr->operands[0]->operands[0], *source = expr->operands[1];
    int size = types[target->type].cells, start = machine.access_count;
    struct value values[MAX_OPERANDS] = {0};
    top_frame()->written_since_setjmp |= cells_of(target->variable);
    if (is_aggregate(source->type) && is_place(source) && !source->has_effects &&
        !target->has_effects) {
        struct cell to = locate(target, live);
        copy_cells(to, locate(source, live), size, true);
        return values[0]; /* nothing uses the value of such an assignment */
    }
    evaluate_operands(expr, live, values);
    struct cell place = values[0].cells[0];
    if (source->assigns || target->assigns)
        for (int i = start; i < machine.access_count; i++)
            require(!machine.accesses[i].writes || machine.accesses[i].cell < place.at ||
                    machine.accesses[i].cell >= place.at + size);
    if (target->type == T_CHAR)
        values[1].cells[0].content = TORN;
    store(place, values[1].cells, size, true);
    return values[1];
}

static struct value clear_and_free(const struct expr *expr, struct cells live) {
    const struct expr *target = expr->operands[0]->operands[0];
    struct value values[MAX_OPERANDS] = {0};
    top_frame()->written_since_setjmp |= cells_of(target->variable);
    evaluate_operands(expr, live, values);
    top_frame()->live = live;
    struct cell place = values[0].cells[0], block = values[1].cells[0], result = number_cell(0);
    store(place, &result, 1, false);
    if (expr->op == E_ZFREE) {
        free_block(block, true);
    } else {
        result = resize_block(block, types[target->type].target, expr->number);
        store(place, &result, 1, false);
    }
    return scalar(result);
}

static struct value join(const struct expr *literal, const struct value *parts) {
    struct value value;
    int filled = 0;
    for (int i = 0; i < literal->count; i++)
        for (int j = 0; j < types[literal->operands[i]->type].cells; j++)
            value.cells[filled++] = parts[i].cells[j];
    while (filled < MAX_TYPE_CELLS)
        value.cells[filled++] = number_cell(0);
    return value;
}

static int draw(const struct expr *expr) {
    note_access(FIRST_DRAW_CELL + expr->number, true);
    return expr->digits[machine.turns[expr->number]++ % (int)strlen(expr->digits)] - '0';
}

static bool are_equal(struct cell a, struct cell b) {
    /* A pointer past one object may equal a pointer to the next. */
    require(a.content != POINTER || b.content != POINTER || (a.at < a.end && b.at < b.end));
    return a.content == b.content && a.at == b.at;
}

static struct cell advance(struct cell pointer, int cells) {
    require(pointer.content == POINTER && pointer.at + cells <= pointer.end);
    pointer.at = (short)(pointer.at + cells);
    return pointer;
}

static struct value evaluate_unordered(const struct expr *expr, struct cells live) {
    struct value values[MAX_OPERANDS] = {0};
    evaluate_operands(expr, live, values);
    struct cell left = values[0].cells[0], right = values[1].cells[0];
    top_frame()->live = live;
    switch (expr->op) {
    case E_NOT:
        return scalar(number_cell(!is_nonzero(left)));
    case E_EQUAL:
        return scalar(number_cell(are_equal(left, right) == expr->number));
    case E_OFFSET:
        return scalar(advance(left, right.at * types[types[expr->type].target].cells));
    case E_LITERAL:
        return join(expr, values);
    case E_CALL:
        return call_function(&program.functions[expr->callee->index], values);
    default:
        return scalar(call_library(expr, values));
    }
}

/* The first operand, then at most one of the others. */
static struct value evaluate_ordered(const struct expr *expr, struct cells live) {
    struct cells between = live;
    for (int i = 1; i < expr->count; i++)
        between = either(between, expr->operands[i]->reads);
    bool first = is_true(expr->operands[0], between);
    if (expr->op == E_COMMA || expr->op == E_CHOICE)
        return evaluate(expr->operands[expr->op == E_COMMA || first ? 1 : 2], live);
    bool is_decided = first == (expr->op == E_OR);
    return scalar(number_cell(is_decided ? first : is_true(expr->operands[1], live)));
}

struct value evaluate(const struct expr *expr, struct cells live) {
    switch (expr->op) {
    case E_VARIABLE:
    case E_MEMBER:
    case E_FOLLOW:
        return read_place(expr, live);
    case E_ADDRESS:
        return scalar(locate(expr->operands[0], live));
    case E_COMMA:
    case E_CHOICE:
    case E_AND:
    case E_OR:
        return evaluate_ordered(expr, live);
    case E_NUMBER:
        return scalar(number_cell(expr->number));
    case E_TWIST:
        return scalar(number_cell(machine.twist == expr->number));
    case E_DRAW:
        return scalar(number_cell(draw(expr)));
    case E_ASSIGN:
        return assign(expr, live);
    case E_ZFREE:
    case E_ZREALLOC:
        return clear_and_free(expr, live);
    default:
        return evaluate_unordered(expr, live);
    }
}
