/* The model's state, and the ways in which a run ends early. */
#include "machine.h"

struct machine machine;

void reject(void) {
    longjmp(machine.exit, REJECTED);
}

struct frame *top_frame(void) {
    return &machine.frames[machine.depth - 1];
}

struct statement *current_statement(void) {
    return &top_frame()->function->body[top_frame()->position];
}

/* Those operators will not get to check that the order of their operands made no difference. */
void abandon_operands(int temporary_base, int unordered_base) {
    require(machine.unordered == unordered_base);
    while (machine.temporary_count > temporary_base)
        require(!machine.temporaries[--machine.temporary_count].was_counted);
}

void stop(const struct statement *statement) {
    abandon_operands(0, 0);
    machine.stopped_at = statement;
    longjmp(machine.exit, STOPPED);
}

bool begin_trace_line(void) {
    if (machine.trace)
        fprintf(machine.trace, "seed %lu twist %d: ", program.seed, machine.twist);
    return machine.trace != NULL;
}
