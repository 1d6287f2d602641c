/* rlang: a program reduced to what it does with regions, after section 4 of "Language Support for
 * Regions" by David Gay and Alex Aiken.
 *
 * Each variable x has an abstract region, which is TOP when x is null. Reading a field opens an
 * existential type, writing an annotated one takes a `chk`, and what is known at each point is a
 * set of facts. This header is all that the solver and the verifier share. */
#ifndef RCC_RLANG_PROGRAM_H
#define RCC_RLANG_PROGRAM_H

#include "flow/graph.h"
#include "rlang/verdict.h"

/* A routine's variables: the two constants, the file's globals, the values that its parameters had
 * on entry, its result, and then its cells, which take turns. All before the cells are its
 * interface. */
typedef uint8_t Variable;
typedef uint64_t VariableSet;

enum {
    TOP,  /* the null pointer */
    ROOT, /* some pointer into the traditional region */
    FIRST_GLOBAL,
    MOST_GLOBALS = 12,
    MOST_PARAMETERS = 10,
    MOST_VARIABLES = 64,
    NO_VARIABLE = 255, /* nothing is known of it */
};

static inline VariableSet set_of(Variable variable) {
    return variable < MOST_VARIABLES ? (VariableSet)1 << variable : 0;
}

static inline VariableSet set_below(size_t count) {
    return count < MOST_VARIABLES ? ((VariableSet)1 << count) - 1 : ~(VariableSet)0;
}

/* Takes the lowest variable out of a set that is not empty. */
static inline Variable set_take(VariableSet *set) {
    Variable lowest = (Variable)__builtin_ctzll(*set);
    *set &= *set - 1;
    return lowest;
}

/* The paper's facts are conjunctions of the first two. "x is null" is IMPLIES(x, TOP), "x is not"
 * is IMPLIES(ROOT, x), and "equal unless either is null" is UNDER both ways. */
typedef enum {
    IMPLIES,   /* if x is not null, neither is y */
    UNDER,     /* if neither is null, x's region is y's or a descendant of it */
    NOT_UNDER, /* if neither is null, it is not; this serves only for warnings */
    RELATION_COUNT,
} Relation;

typedef struct Facts {
    size_t count;       /* of variables */
    VariableSet rows[]; /* by variable x, then by relation: the y for which it holds */
} Facts;

static inline VariableSet facts_row(const Facts *facts, Relation relation, size_t x) {
    return facts->rows[x * RELATION_COUNT + relation];
}

static inline bool facts_have(const Facts *facts, Relation relation, Variable x, Variable y) {
    return x != NO_VARIABLE && (facts_row(facts, relation, x) & set_of(y));
}

typedef enum {
    ASSIGN,     /* target = source, which may be TOP, ROOT or NO_VARIABLE */
    READ,       /* target = base.field, with `annotation` */
    WRITE,      /* base.field = source */
    CHECK,      /* chk: source suits a slot of base that has `annotation` */
    NEW,        /* target = new object in the region `base` */
    NEW_REGION, /* target = a new child of `base` */
    REGION_OF,  /* target = regionof(base) */
    CALL,       /* target = callee(arguments) */
    RETURN,     /* source */
    ASSUME_NULL,
    ASSUME_NOT_NULL,
    ASSUME_EQUAL, /* source and base */
    FORGET,       /* nothing but `forgets` */
    /* Each operand of a group starts from what was known at FORK; what they find meets at JOIN. */
    FORK,
    NEXT,
    JOIN,
} StatementKind;

typedef struct Statement {
    StatementKind kind;
    Variable target, source, base;
    Annotation annotation;
    VariableSet forgets; /* afterwards, these may have changed */
    VariableSet written; /* of NEXT and JOIN: by the operand that ends here */
    size_t group;
    struct Routine *sameregion callee;
    Variable *arguments; /* by the callee's interface: the caller's variable for each */
    uint32_t proved_guards;
    Verdict *sameregion verdict; /* of CHECK, and of a WRITE that would be counted */
    const Step *sameregion step;
    struct Statement *sameregion next;
} Statement;

typedef LIST(Statement) StatementList;

static inline Statement *statement_new(region arena, StatementKind kind, Variable target,
                                       Variable source, Variable base) {
    Statement *statement = ralloc(arena, Statement);
    statement->kind = kind;
    statement->target = target;
    statement->source = source;
    statement->base = base;
    return statement;
}

typedef struct Node {
    StatementList statements;
    VECTOR(struct Node *) successors;
    size_t rank;
    Facts *sameregion entry; /* inferred */
} Node;

/* A check that its routine cannot prove, but a caller can: by proving the same of two interface
 * variables that the routine never changes. */
typedef struct Guard {
    Annotation annotation;
    Variable base, source;
    size_t proving_calls;
    const Step *failing_call; /* one that does not prove it */
} Guard;

typedef struct Routine {
    Function *sameregion function;
    VECTOR(Node *) nodes; /* in reverse postorder */
    size_t variable_count, group_count;
    size_t parameter_count;
    size_t parameter_positions[MOST_PARAMETERS];
    Variable first_parameter, result;
    const struct Tenure *sameregion tenures; /* by cell */
    VariableSet writes;                      /* the globals that a call may change */
    bool is_open;                            /* it has callers that rcc cannot see */
    bool is_uncalled;                        /* no call of it is ever reached */
    bool is_crowded;                         /* some cell found no variable free */
    bool is_abandoned;                       /* the solver knows nothing in it */
    VECTOR(struct Routine *) callers, callees;
    size_t call_count;
    bool is_listed;

    /* Inferred */
    Facts *sameregion input,
        *sameregion output; /* over the interface; facts of `result` are the result set */
    VECTOR(Guard) guards;
    struct Workspace *sameregion workspace; /* the solver's own */
} Routine;

/* The parameter whose value on entry an interface variable stands for. */
static inline const Symbol *routine_parameter(const Routine *routine, Variable variable) {
    size_t position = routine->parameter_positions[variable - routine->first_parameter];
    return routine->function->parameters.items[position];
}

#define FOR_EACH_STATEMENT(statement, routine)                                                     \
    for (size_t rank = 0; rank < (routine)->nodes.count; rank++)                                   \
        FOR_EACH (statement, (routine)->nodes.items[rank]->statements.first)

/* A pointer of static storage, such as `current` or `state.pool`, that has a variable. */
typedef struct Global {
    const Expr *place;
    const Symbol *symbol;
} Global;

typedef struct Program {
    VECTOR(Routine *) routines; /* callees before their callers, but for recursion */
    VECTOR(Global) globals;
    bool distrusts_qualifiers;
    VariableSet foreign_writes; /* the globals that an unknown function may change */
} Program;

static inline VariableSet program_globals(const Program *program) {
    return set_below(FIRST_GLOBAL + program->globals.count) & ~set_below(FIRST_GLOBAL);
}

#endif
