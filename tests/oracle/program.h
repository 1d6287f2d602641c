/* A generated program. A function is a flat list of lines, braces included, so that a jump is an
 * index and a scope is a range. A "plain" local is one whose address does not escape. */
#ifndef ORACLE_PROGRAM_H
#define ORACLE_PROGRAM_H

#include "types.h"

#include <stdint.h>

enum {
    MAX_OPERANDS = 3,
    MAX_VARIABLES = 16,
    MAX_STATEMENTS = 80,
    MAX_FUNCTIONS = 4,
    MAX_DRAWS = 32,
    GLOBAL_COUNT = 10
};

/* Sets of the cells of a function's plain locals. `must` follows each field on its own, and `may`
 * whole variables; the language does not say which of the two counts. */
struct cells {
    uint64_t must, may;
};

struct variable {
    const char *global; /* the name, or NULL for a local */
    enum type type;
    bool escapes, is_volatile;
    int index, name;
    int first_cell;               /* in `struct cells`, if plain */
    int declared, opened, closed; /* the lines of its declaration and its block's braces */
};

enum op {
    /* Places */
    E_VARIABLE,
    E_MEMBER,
    E_FOLLOW,
    /* Operators that order their operands */
    E_ADDRESS,
    E_COMMA,
    E_CHOICE,
    E_AND,
    E_OR,
    /* The rest */
    E_NUMBER,
    E_TWIST,
    E_DRAW,
    E_NOT,
    E_EQUAL,
    E_OFFSET,
    E_LITERAL,
    E_ASSIGN,
    E_CALL,
    E_TRADITIONAL,
    E_NEWREGION,
    E_REGIONOF,
    E_RALLOC,
    E_MALLOC,
    E_CALLOC,
    E_REALLOC,
    E_FREE,
    E_ZFREE, /* these two have the operands of `place = place` */
    E_ZREALLOC,
    E_DELAY,
    E_UNDELAY,
    E_MEMCPY,
    E_MEMMOVE,
    E_MOVE_BYTES,
    E_MEMSET,
    E_QSORT,
    E_SEE,
    E_WAIT,
    E_CLEANUP,
    E_SWEEP /* with a number, it resets that region instead */
};

struct expr {
    enum op op;
    enum type type;
    const char *text; /* see print.c */
    int number, count;
    const struct expr *operands[MAX_OPERANDS];
    const struct variable *variable; /* for a place: the variable that it is part of, if any */
    const struct member *member;
    const struct function *callee;
    const char *digits; /* E_DRAW */

    /* What the operands add up to */
    uint64_t named; /* the cells of a place in a plain local */
    struct cells reads;
    unsigned mentions; /* locals, by index */
    bool has_effects, assigns, may_delete;
};

enum statement_kind {
    /* These open a block */
    S_BLOCK,
    S_IF,
    S_WHILE,
    S_DO,
    S_SWITCH,
    S_SETJMP,
    S_ELSE, /* and closes one, as the next three do */
    S_END,
    S_END_WHILE, /* its expression is the step of a `for` */
    S_END_DO,
    /* These act if they have no condition or a true one */
    S_BREAK,
    S_CONTINUE,
    S_GOTO,
    S_LONGJMP,
    /* The rest */
    S_RETURN,
    S_CASE,
    S_LABEL,
    S_DECLARE,
    S_EXPRESSION
};

struct statement {
    enum statement_kind kind;
    int number; /* of a label or case */
    const struct expr *expr;
    struct variable *variable;

    int block, closer, target; /* the enclosing opener or -1; an opener's closer; where it jumps */
    struct cells live_before, live_after;
    uint64_t live_if_longjmp;
    int line;
    bool is_new, reached, moved_pointer;
};

struct function {
    enum type result;
    int index, parameter_count, variable_count, cell_count, length;
    bool may_delete, is_exported, is_indirect, is_constructor, is_setter;
    struct variable variables[MAX_VARIABLES]; /* the parameters come first */
    struct statement body[MAX_STATEMENTS];
};

struct program {
    unsigned long seed;
    bool checks_free;
    int expr_count, function_count, draw_count, label_count;
    int twist_count;                          /* further runs, which each end in a report */
    struct function functions[MAX_FUNCTIONS]; /* the first is the entry */
};

extern const struct variable globals[GLOBAL_COUNT];

/* The program being generated. Assigning an earlier copy to it undoes all changes since. */
extern struct program program;

bool opens_block(enum statement_kind kind);
bool closes_block(enum statement_kind kind);
bool is_plain(const struct variable *variable);
bool is_place(const struct expr *expr);
bool writes_first_operand(enum op op);
uint64_t cells_of(const struct variable *variable);
struct cells either(struct cells a, struct cells b);

/* Completes a copy of `shape` from its operands. */
const struct expr *new_expr(struct expr shape);

/* NULL if the function has no room for it. */
struct variable *new_variable(struct function *function, enum type type, bool escapes);
void insert_statement(struct function *function, int position, struct statement statement);

#endif
