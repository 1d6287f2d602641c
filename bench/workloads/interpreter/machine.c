#include "machine.h"

#include "arrays.h"

enum { DEEPEST_CALL = 20 };

struct frame {
    struct value *registers;
    const struct instruction *call; /* that it is waiting for */
};

struct machine {
    struct frame *frame, frames[DEEPEST_CALL];
    struct value stack[DEEPEST_CALL * MOST_REGISTERS];
};

static const struct value *expect(const struct value *value, enum tag tag) {
    if (value->tag != tag)
        abort();
    return value;
}

static struct array *as_array(const struct value *value) {
    return expect(value, ARRAY)->array;
}

static int64_t as_integer(const struct value *value) {
    return expect(value, INTEGER)->integer;
}

static double as_real(const struct value *value) {
    return value->tag == INTEGER ? (double)value->integer : expect(value, REAL)->real;
}

static void set_integer(struct value *to, int64_t integer) {
    to->integer = integer;
    to->tag = INTEGER;
}

static void set_real(struct value *to, double real) {
    to->real = real;
    to->tag = REAL;
}

static void add(struct value *to, const struct value *left, const struct value *right) {
    if (left->tag == INTEGER && right->tag == INTEGER)
        set_integer(to, left->integer + right->integer);
    else
        set_real(to, as_real(left) + as_real(right));
}

static struct value *enter(struct machine *machine, const struct instruction *call) {
    struct frame *caller = machine->frame++;
    if (machine->frame == machine->frames + DEEPEST_CALL)
        abort();
    caller->call = call;
    return machine->frame->registers = caller->registers + call->a;
}

static struct value execute(struct machine *machine, struct heap *heap,
                            const struct instruction *at) {
    for (struct value *r = machine->frame->registers;; at++)
        switch (at->opcode) {
        case LOAD:
            set_integer(&r[at->a], at->b);
            break;
        case MOVE:
            r[at->a] = r[at->b];
            break;
        case ADD:
            add(&r[at->a], &r[at->b], &r[at->c]);
            break;
        case MULTIPLY:
            set_integer(&r[at->a], as_integer(&r[at->b]) * as_integer(&r[at->c]));
            break;
        case DIVIDE:
            set_real(&r[at->a], as_real(&r[at->b]) / as_real(&r[at->c]));
            break;
        case MODULO:
            set_integer(&r[at->a], as_integer(&r[at->b]) % as_integer(&r[at->c]));
            break;
        case CONCATENATE:
            r[at->a] = concatenate(heap, r[at->b], r[at->c]);
            break;
        case MAKE_ARRAY:
            r[at->a] = new_array(heap);
            break;
        case GET:
            r[at->a] = *array_item(as_array(&r[at->b]), as_integer(&r[at->c]));
            break;
        case SET:
            *array_item(as_array(&r[at->a]), as_integer(&r[at->b])) = r[at->c];
            break;
        case APPEND:
            array_insert(as_array(&r[at->a]), as_array(&r[at->a])->count, r[at->b]);
            break;
        case INSERT:
            array_insert(as_array(&r[at->a]), as_integer(&r[at->b]), r[at->c]);
            break;
        case REMOVE:
            r[at->a] = array_remove(as_array(&r[at->b]), as_integer(&r[at->c]));
            break;
        case SORT:
            array_sort(as_array(&r[at->a]));
            break;
        case CALL:
            r = enter(machine, at);
            at = at->target;
            break;
        case RETURN:
            if (machine->frame == machine->frames)
                return r[at->a];
            r[0] = r[at->a];
            machine->frame--;
            r = machine->frame->registers;
            at = machine->frame->call;
            break;
        case IF_LESS:
            if (compare(r[at->a], r[at->b]) >= 0)
                at = at->target;
            break;
        case FOR:
            set_integer(&r[at->a], 0);
            break;
        case END_FOR:
            if (++r[at->target->a].integer < as_integer(&r[at->target->b]))
                at = at->target;
            break;
        case FUNCTION:
        case END_IF:
            break;
        }
}

struct value run(struct heap *heap, const struct instruction *code, struct value argument) {
    struct machine *machine = NEW_ZEROED(heap->home, 1, struct machine);
    machine->frame = machine->frames;
    machine->frame->registers = machine->stack;
    machine->stack[0] = argument;
    struct value result = execute(machine, heap, code);
    DISPOSE(machine);
    return result;
}
