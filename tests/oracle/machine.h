/* The state of the model as it runs a program. */
#ifndef ORACLE_MACHINE_H
#define ORACLE_MACHINE_H

#include "program.h"

#include <setjmp.h>
#include <stdio.h>

enum {
    MAX_REGIONS = 48,
    MAX_BLOCKS = 48,
    FIRST_BLOCK = MAX_REGIONS,
    MAX_TARGETS = FIRST_BLOCK + MAX_BLOCKS,
    MAX_PLAN = 1000,
    MAX_OBJECTS = 400,
    MAX_CELLS = 2000,
    MAX_FRAMES = 6,
    MAX_TEMPORARIES = 64,
    MAX_ACCESSES = 4000,
    MAX_STEPS = 400
};

/* NULL is the number 0. A torn cell is a union of which one byte was written. */
enum content { UNSET, NUMBER, POINTER, TORN };

struct cell {
    short content;
    short object;
    short at;  /* the number, or the cell pointed to */
    short end; /* of the array pointed into */
};

struct value {
    struct cell cells[MAX_TYPE_CELLS];
};

/* What can keep a region or a block alive. The first five are also the kinds of object. */
enum holder {
    IN_GLOBAL,
    IN_MALLOC,
    IN_ESCAPING_LOCAL,
    IN_REGION,
    IN_PLAIN_LOCAL,
    IN_PLAIN_AGGREGATE,
    IN_SHADOWED_LOCAL,
    IN_CALLER_LOCAL,
    IN_TEMPORARY,
    IN_UNION,
    IN_SUBREGION,
    HOLDER_COUNT
};

struct object {
    enum holder kind;
    int region, target, first, size;
    bool alive, may_be_out_of_scope;
};

/* Region 0 is the traditional one. */
struct model_region {
    int parent, handle;
    bool alive, was_held, waits;
    unsigned sole_holders; /* the kinds that have at some time been all that held it */
};

/* A block from malloc, under --check-free. */
struct model_block {
    int object;
    unsigned sole_holders;
};

struct delayed_free {
    int target;
    const struct statement *statement; /* NULL if it must not be bad */
};

struct frame {
    struct function *function;
    int position;
    int objects[MAX_VARIABLES]; /* 0 until the local is first touched */
    struct cells live;          /* across the call that the frame is making */
    uint64_t written_since_setjmp;
    int temporary_base, unordered_base;
    bool literal_may_be_dead;
    jmp_buf landing;
};

/* The value of an operand, while the other operands are evaluated. */
struct temporary {
    struct cell pointer;
    enum qualifier qualifier;
    bool is_certain, was_counted;
};

struct access {
    short cell;
    bool writes;
};

enum outcome {
    FINISHED = 1,
    STOPPED, /* by a store that violates its qualifier, or a bad free */
    REJECTED /* it has undefined behaviour, has more than one right outcome, or runs too long */
};

struct machine {
    int twist;
    FILE *trace; /* may be NULL */
    int region_count, object_count, cell_count, depth, temporary_count, access_count, steps;
    int unordered; /* operators under way that have several operands with effects */
    int setjmp_depth, setjmp_position; /* where `landing` leads; depth 0 for nowhere */
    int block_count, delayed_count, delay_depth, setjmp_delay_depth;
    int norefcount_loads, plan_length;
    char plan[MAX_PLAN]; /* see world.h */
    const struct statement *stopped_at;
    bool stopped_by_free;
    int turns[MAX_DRAWS], global_objects[GLOBAL_COUNT];

    /* From here on, only what the counts cover is valid. */
    struct model_region regions[MAX_REGIONS];
    struct model_block blocks[MAX_BLOCKS];
    struct delayed_free delayed[MAX_BLOCKS];
    struct object objects[MAX_OBJECTS];
    struct cell cells[MAX_CELLS];
    enum qualifier qualifiers[MAX_CELLS];
    bool is_variant[MAX_CELLS];
    struct frame frames[MAX_FRAMES];
    struct temporary temporaries[MAX_TEMPORARIES];
    struct access accesses[MAX_ACCESSES];
    jmp_buf exit;
};

extern struct machine machine;

_Noreturn void reject(void);

/* Rejects the program unless the condition holds. */
static inline void require(bool condition) {
    if (!condition)
        reject();
}

struct frame *top_frame(void);
struct statement *current_statement(void);

/* Control is about to abandon the operators that began after these counts. */
void abandon_operands(int temporary_base, int unordered_base);

/* Ends the run with a report of that statement. */
_Noreturn void stop(const struct statement *statement);

/* Begins a line of the trace, as world.rc would. False if there is no trace. */
bool begin_trace_line(void);

#endif
