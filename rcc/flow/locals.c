#include "flow/locals.h"

#include "flow/bases.h"
#include "flow/lower_expr.h"
#include "flow/lower_place.h"
#include "flow/operands.h"
#include "sema/contents.h"
#include "sema/extent.h"

enum { MOST_WIPED_WORDS = 16 };

bool scope_includes(const Local *scope, const Local *local) {
    while (scope && scope->depth > local->depth)
        scope = scope->outer;
    return scope == local;
}

/* An opaque struct often keeps its room as an array of words. */
static bool has_array_of_words(const Builder *b, const Type *type) {
    const Type *element = type_element(type);
    if (element->kind != TYPE_RECORD)
        return element != type && type_is_integer(element) &&
               type_extent(b->target, element).size >= b->target->pointer_size;
    FOR_EACH (member, element->tag->members.first)
        if (has_array_of_words(b, member->type))
            return true;
    return false;
}

/* Whether a pointer could be stored in an object whose address is known. */
static bool may_hold_references(const Builder *b, const Type *type, bool is_reinterpreted) {
    if (type_holds_pointers(type))
        return true;
    Extent extent = type_extent(b->target, type);
    bool is_too_small = extent_has_size(extent) && extent.size < b->target->pointer_size;
    bool is_read_only = type_element(type)->qualifiers & QUALIFIER_CONST;
    bool is_storage = is_reinterpreted || (type_contents(type) & CONTAINS_BYTES) ||
                      (type->kind == TYPE_ARRAY && type_is_integer(type_element(type))) ||
                      has_array_of_words(b, type);
    return is_storage && !is_too_small && !is_read_only && type->kind != TYPE_VA_LIST;
}

/* An aggregate of numbers lies on the marks and the bytes that dead locals have left. If it is not
 * all set, an untyped copy would take those for references. */
static bool may_show_dead_pointers(const Builder *b, const Symbol *symbol) {
    const Type *type = symbol->type;
    Extent extent = type_extent(b->target, type);
    return symbol->is_addressed && type_is_aggregate(type) && !b->target->checks_free &&
           !(type_element(type)->qualifiers & QUALIFIER_CONST) &&
           (!extent_has_size(extent) || extent.size >= b->target->pointer_size);
}

/* Zeroing a small one costs the C compiler no optimisation. Tracking a large one clears its marks,
 * which are fewer than its bytes. */
static bool is_cheap_to_wipe(const Builder *b, const Type *type) {
    Extent extent = type_extent(b->target, type);
    return extent_has_size(extent) && extent.size <= MOST_WIPED_WORDS * b->target->pointer_size;
}

static Local *local_new(Builder *b, const Type *type, bool is_tracked) {
    Local *local = ralloc(b->arena, Local);
    local->type = type;
    local->is_tracked = is_tracked;
    local->is_never_declared = b->is_before_first_case;
    local->is_initialized = true;
    local->block = b->enclosing_block;
    b->frame->has_tracked_locals |= is_tracked;
    VECTOR_PUSH(b->arena, b->frame->locals, local);
    return local;
}

static void enter_scope_of(Builder *b, Local *local) {
    if (!local)
        return;
    local->outer = b->scope;
    local->depth = b->scope ? b->scope->depth + 1 : 0;
    local->height = scope_height(b->scope) + local->is_tracked;
    b->scope = local;
}

/* NULL for a variable that needs no attention. */
static Local *variable_local(Builder *b, Symbol *symbol) {
    if (!symbol->is_automatic)
        return NULL;
    bool is_tracked =
        symbol->is_addressed && may_hold_references(b, symbol->type, symbol->is_reinterpreted);
    bool is_exposed = !is_tracked && may_show_dead_pointers(b, symbol);
    bool is_wiped = is_exposed && is_cheap_to_wipe(b, symbol->type);
    is_tracked |= is_exposed && !is_wiped;
    /* Cleanups run in reverse order, so rcc calls either all of a function's or none. */
    bool runs_cleanup = symbol->cleanup && b->frame->function->has_deleting_cleanup;
    if (!is_tracked && !is_wiped && !symbol->cleanup && !type_holds_pointers(symbol->type))
        return NULL;
    Local *local = symbol->local = local_new(b, symbol->type, is_tracked);
    local->symbol = symbol;
    local->is_wiped = is_wiped;
    local->runs_cleanup = runs_cleanup;
    if (!symbol->is_addressed)
        local->value = value_new(b, symbol->type, local, NULL);
    return local;
}

void declare_parameter(Builder *b, Symbol *parameter) {
    enter_scope_of(b, variable_local(b, parameter));
}

void declare_literals(Builder *b, const ExprVector *literals) {
    for (size_t i = 0; i < literals->count; i++) {
        Expr *literal = literals->items[i];
        if (literal->is_lvalue ? !may_hold_references(b, literal->type, false)
                               : !type_holds_pointers(literal->type))
            continue;
        literal->local = local_new(b, literal->type, true);
        literal->local->literal = literal;
        enter_scope_of(b, literal->local);
    }
}

static void lower_declarator(Builder *b, InitDeclarator *declared) {
    declare_literals(b, &declared->literals);
    for (size_t i = 0; i < declared->sizes.count; i++)
        lower_discarded(b, declared->sizes.items[i]);
    if (!declared->symbol->is_automatic)
        return;
    Local *local = variable_local(b, declared->symbol);
    Value value = local ? local->value : (Value){0};
    if (local)
        local->is_initialized = declared->initializer != NULL;
    set_each(b, STEP_UNDEFINE, value);
    if (declared->initializer) {
        declared->hoisted = lower_initializer_operands(b, declared->initializer);
        lower_initialization(b, value, declared->initializer);
    }
    note_declared_derivation(b, local, declared);
    if (local && local->is_tracked)
        add_step(b, STEP_UNKNOWN, NULL, NULL)->enters_local = true;
    enter_scope_of(b, local);
}

void lower_declaration(Builder *b, const Declaration *declaration) {
    FOR_EACH (declared, declaration->declarators.first)
        lower_declarator(b, declared);
}
