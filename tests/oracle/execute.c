/* Steps through a function's lines. A local dies when control is no longer inside its block. */
#include "execute.h"

#include "evaluate.h"
#include "flow.h"
#include "frees.h"
#include "memory.h"
#include "sweep.h"

#include <stddef.h>
#include <string.h>

enum { OUTSIDE = MAX_STATEMENTS };

static void go_to(int position) {
    struct frame *frame = top_frame();
    frame->position = position;
    for (int i = 0; i < frame->function->variable_count; i++) {
        const struct variable *local = &frame->function->variables[i];
        if (frame->objects[i] && (position <= local->opened || position >= local->closed)) {
            destroy_object(frame->objects[i]);
            frame->objects[i] = 0;
        }
    }
    int start = machine.setjmp_position;
    if (machine.setjmp_depth == machine.depth &&
        (position <= start || position >= frame->function->body[start].closer))
        machine.setjmp_depth = 0;
}

static void leave_function(void) {
    go_to(OUTSIDE);
    machine.depth--;
}

/* Programs jump only to the latest setjmp, and only from within its block. */
static _Noreturn void long_jump(void) {
    require(machine.setjmp_depth > 0);
    while (machine.depth > machine.setjmp_depth)
        leave_function();
    struct frame *frame = top_frame();
    abandon_operands(frame->temporary_base, frame->unordered_base);
    for (int i = 0; i < frame->function->variable_count; i++) {
        const struct variable *local = &frame->function->variables[i];
        if (frame->written_since_setjmp & cells_of(local) && !local->is_volatile)
            frame->objects[i] = 0; /* its value is indeterminate */
    }
    /* Abandoned scopes end at the setjmp, where a local may still be that its target is beyond. */
    int target = frame->function->body[machine.setjmp_position].target;
    go_to(machine.setjmp_position);
    if (machine.delay_depth > machine.setjmp_delay_depth) {
        frame->live = (struct cells){0, frame->function->body[target].live_before.may};
        unwind_delays(machine.setjmp_delay_depth);
    }
    go_to(target);
    longjmp(frame->landing, 1);
}

static int find_case(const struct function *function, int position, int number) {
    for (int i = position + 1; i < function->body[position].closer; i++)
        if (function->body[i].kind == S_CASE && function->body[i].number == number &&
            enclosing(function, i, S_SWITCH) == position)
            return i;
    return function->body[position].target;
}

static void initialise(const struct variable *variable, const struct value *value, bool checked) {
    store(locate_variable(variable), value->cells, types[variable->type].cells, checked);
}

/* Returns the position of the next statement. */
static int step(const struct statement *statement, struct value *value) {
    struct frame *frame = top_frame();
    struct cells live = live_during(statement);
    live.may |= statement->live_if_longjmp;
    /* An initialiser may go straight into a local, and is then no more live than the local. */
    frame->literal_may_be_dead = overwritten_by(statement).must & ~statement->live_after.must;
    *value = statement->expr ? evaluate(statement->expr, live) : (struct value){{number_cell(1)}};
    bool holds = value->cells[0].content == POINTER || value->cells[0].at != 0;
    int next = frame->position + 1;
    switch (statement->kind) {
    case S_IF:
    case S_WHILE:
        return holds ? next : statement->target;
    case S_ELSE:
    case S_END_WHILE:
        return statement->target;
    case S_END_DO:
    case S_BREAK:
    case S_CONTINUE:
    case S_GOTO:
        return holds ? statement->target : next;
    case S_SWITCH:
        return find_case(frame->function, frame->position, value->cells[0].at);
    case S_SETJMP:
        machine.setjmp_depth = machine.depth;
        machine.setjmp_position = frame->position;
        machine.setjmp_delay_depth = machine.delay_depth;
        frame->written_since_setjmp = 0;
        return next;
    case S_LONGJMP:
        if (holds)
            long_jump();
        return next;
    case S_DECLARE:
        frame->written_since_setjmp |= cells_of(statement->variable);
        initialise(statement->variable, value, true);
        return next;
    case S_RETURN:
        return OUTSIDE;
    default:
        return next;
    }
}

static struct value run_to_return(void) {
    struct value value = {0};
    while (top_frame()->position != OUTSIDE) {
        require(++machine.steps < MAX_STEPS);
        current_statement()->reached = true;
        go_to(step(current_statement(), &value));
    }
    leave_function();
    return value;
}

struct value call_function(struct function *function, const struct value *arguments) {
    require(machine.depth < MAX_FRAMES);
    struct frame *frame = &machine.frames[machine.depth++];
    memset(frame, 0, offsetof(struct frame, landing));
    frame->function = function;
    frame->temporary_base = machine.temporary_count;
    frame->unordered_base = machine.unordered;
    for (int i = 0; i < function->parameter_count; i++)
        initialise(&function->variables[i], &arguments[i], false);
    (void)setjmp(frame->landing);
    struct value result = run_to_return();
    for (int i = 0; i < types[function->result].cells; i++)
        require_usable(result.cells[i]);
    return result;
}

/* As the `finish` that print.c writes. */
static void finish(void) {
    require(machine.delay_depth == 0);
    sweep(0);
    for (int i = 0; i < GLOBAL_COUNT; i++) {
        struct cell global = locate_variable(&globals[i]);
        for (int j = global.at; j < global.end; j++)
            machine.cells[j] = number_cell(0);
        if (machine.trace) /* with no frames left, nothing can be in doubt */
            sweep(0);
    }
}

static void start(int twist, FILE *trace) {
    memset(&machine, 0, offsetof(struct machine, regions));
    machine.twist = twist;
    machine.trace = trace;
    create_region(0);
    for (int i = 0; i < GLOBAL_COUNT; i++)
        machine.global_objects[i] = create_object(IN_GLOBAL, 0, globals[i].type, 1, NUMBER);
    for (int i = 0; i < program.function_count; i++)
        for (int j = 0; j < program.functions[i].length; j++) {
            program.functions[i].body[j].reached = false;
            program.functions[i].body[j].moved_pointer = false;
        }
}

enum outcome run_program(int twist, FILE *trace) {
    static const struct value no_arguments[MAX_OPERANDS];
    switch (setjmp(machine.exit)) {
    case REJECTED:
        return REJECTED;
    case STOPPED:
        if (begin_trace_line())
            fprintf(machine.trace, "stopped at line %d\n", machine.stopped_at->line);
        return STOPPED;
    default:
        start(twist, trace);
        call_function(&program.functions[0], no_arguments);
        finish();
        if (begin_trace_line())
            fputs("finished\n", machine.trace);
        return FINISHED;
    }
}
