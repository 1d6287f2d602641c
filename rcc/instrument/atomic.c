#include "instrument/atomic.h"

#include "flow/cells.h"
#include "flow/operands.h"
#include "instrument/barrier.h"
#include "instrument/expression.h"
#include "instrument/store.h"
#include "sema/construct.h"
#include "sema/contents.h"
#include "sema/place.h"
#include "syntax/aside.h"

typedef struct Atomic {
    const Directive *directive;
    ExprVector writes; /* the assignments and steps that make up its form */
    Code *sameregion operands;
} Atomic;

static const Construct *atomic_construct(const Stmt *stmt) {
    FOR_EACH (construct, stmt->constructs)
        if (construct->directive->is_atomic)
            return construct;
    return NULL;
}

bool is_atomic_statement(const Stmt *stmt) {
    return atomic_construct(stmt) != NULL;
}

static bool is_write(const Expr *expr) {
    return expr->kind == EXPR_ASSIGN || expr->kind == EXPR_STEP;
}

static bool is_among_writes(const Atomic *atomic, const Expr *expr) {
    for (size_t i = 0; i < atomic->writes.count; i++)
        if (atomic->writes.items[i] == expr)
            return true;
    return false;
}

/* Whether an expression is spelled as the place of some write, other than `besides`. */
static bool is_written(const Atomic *atomic, const Expr *expr, const Expr *besides) {
    for (size_t i = 0; expr && i < atomic->writes.count; i++) {
        const Expr *write = atomic->writes.items[i];
        if (write != besides && is_spelled_alike(write->left->span, expr->span))
            return true;
    }
    return false;
}

static void find_writes(Rewriter *w, Atomic *atomic, const Stmt *stmt) {
    if (!stmt)
        return;
    Expr *value = stmt->value;
    if (stmt->kind == STMT_EXPRESSION && is_write(value)) {
        VECTOR_PUSH(w->arena, atomic->writes, value);
        if (atomic->directive->captures && stmt->constructs && value->right &&
            is_write(value->right))
            VECTOR_PUSH(w->arena, atomic->writes, value->right);
    }
    FOR_EACH (item, stmt->items)
        find_writes(w, atomic, item);
    find_writes(w, atomic, stmt->body);
    find_writes(w, atomic, stmt->otherwise);
}

/* Moves what has effects in front of the statement, and leaves the form that OpenMP asks for. */
static void move_effects(Rewriter *w, Atomic *atomic, Expr *expr) {
    if (!expr || !expr->effects)
        return;
    bool is_operation = expr->kind == EXPR_BINARY || expr->kind == EXPR_CONDITIONAL;
    if (is_among_writes(atomic, expr) || (is_place(expr) && expr->kind != EXPR_LITERAL) ||
        (is_operation &&
         (is_written(atomic, expr->left, NULL) || is_written(atomic, expr->right, NULL)))) {
        move_effects(w, atomic, expr->condition);
        move_effects(w, atomic, expr->right);
        move_effects(w, atomic, expr->left);
        return;
    }
    instrument_value(w, expr);
    const char *name = temporary_name(w, expr);
    /* gcc does not take the statement for a use. */
    ADD(atomic->operands, "$c(void)$s; ",
        bind(w, name, expr, expr->is_hoisted ? expr->moved : take_expr(w, expr)), name);
    edits_put(w->edits, expr->span, CODE("$s", name));
}

static void move_all_effects(Rewriter *w, Atomic *atomic, const Stmt *stmt) {
    if (!stmt)
        return;
    if (stmt->literals.count && !stmt->constructs)
        error_at(w->context->diagnostics, stmt->span.first,
                 "rcc does not support a compound literal in a block under 'omp atomic'");
    move_effects(w, atomic, stmt->value);
    FOR_EACH (item, stmt->items)
        move_all_effects(w, atomic, item);
    move_all_effects(w, atomic, stmt->body);
    move_all_effects(w, atomic, stmt->otherwise);
}

/* Whether a write only records the atomic object's value, in a place that is not atomic itself. */
static bool is_capture(const Atomic *atomic, const Expr *write) {
    return atomic->directive->only_reads || is_among_writes(atomic, write->right) ||
           (atomic->directive->captures && is_written(atomic, write->right, write));
}

void instrument_atomic_statement(Rewriter *w, Stmt *stmt) {
    const Construct *construct = atomic_construct(stmt);
    Atomic *atomic = ralloc(w->arena, Atomic);
    atomic->directive = construct->directive;
    find_writes(w, atomic, stmt);
    move_all_effects(w, atomic, stmt);
    Code *slots = NULL, *before = NULL, *begin = NULL, *end = NULL, *after = NULL;
    for (size_t i = 0; i < atomic->writes.count; i++) {
        const Expr *write = atomic->writes.items[i];
        Expr *place = write->left;
        bool is_pointer = type_holds_pointers(place->type);
        if (write->kind == EXPR_STEP || !place_is_in_memory(place) ||
            !(is_pointer || (place_is_variant(place) && write->token->kind == '=')) ||
            (place_member(place) && place_member(place)->is_bit_field))
            continue;
        Object object = bind_place(w, place, write->token, &slots);
        if (is_pointer && !is_capture(atomic, write)) {
            begin = barrier_atomic_begin(w, object);
            end = barrier_atomic_end(w, object);
        } else {
            ADD(before, "$c",
                barrier_release(w, CODE("&$c", object.lvalue), CODE("sizeof $c", object.lvalue)));
            ADD(after, "$c", barrier_adopt(w, object));
        }
    }
    if (atomic->operands || slots)
        edits_surround(w->edits, construct->span,
                       CODE("{ $c$c$c$c", atomic->operands, slots, before, begin),
                       CODE(" $c$c}", end, after));
}
