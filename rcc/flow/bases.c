#include "flow/bases.h"

#include "flow/cells.h"
#include "sema/constant.h"
#include "sema/extent.h"
#include "sema/function.h"
#include "sema/indexing.h"
#include "sema/library.h"
#include "sema/place.h"

/* What the arithmetic between a pointer and the value that it ends up in has done. */
typedef struct Path {
    bool goes_back, goes_forward;
    bool needs_fresh; /* an offset may be more than an index, unless the object is known */
} Path;

typedef struct Search {
    const Builder *builder;
    Derivation *derivation;
    bool marks; /* or else it only asks */
} Search;

static Local *local_named(const Expr *expr) {
    expr = resolved(expr);
    bool is_pointer = expr->kind == EXPR_NAME && expr->symbol && type_is_data_pointer(expr->type);
    return is_pointer && !place_is_in_memory(expr) ? expr->symbol->local : NULL;
}

static Derivation *add_derivation(Builder *b, Local *local) {
    Derivation *derivation = ralloc(b->arena, Derivation);
    derivation->index = b->frame->derivations.count;
    derivation->local = local;
    VECTOR_PUSH(b->arena, b->frame->derivations, derivation);
    return derivation;
}

void note_derivation(Builder *b, Expr *assignment) {
    const Expr *place = assignment->left;
    bool is_stored = place_is_in_memory(place) && assignment->kind == EXPR_ASSIGN &&
                     type_is_data_pointer(place->type) &&
                     !(place->type->qualifiers & QUALIFIER_ATOMIC);
    if (is_stored || local_named(place))
        add_derivation(b, local_named(place))->assignment = assignment;
}

void note_declared_derivation(Builder *b, Local *local, InitDeclarator *declared) {
    if (local && local->value.count && type_is_data_pointer(local->type) && declared->initializer &&
        declared->initializer->value)
        add_derivation(b, local)->declared = declared;
}

/* NULL for an update in place. */
static Expr *value_of(const Derivation *derivation) {
    const Expr *assignment = derivation->assignment;
    if (!assignment)
        return derivation->declared->initializer->value;
    return assignment->token->kind == '=' ? assignment->right : NULL;
}

static bool is_allocation(const Expr *expr) {
    expr = without_pointer_casts(expr);
    return expr->kind == EXPR_CALL && libc_row(called_function(expr))->kind == CALLS_ALLOCATOR;
}

static bool is_negative(const Expr *offset) {
    offset = resolved(offset);
    if (offset->constancy == CONSTANT_KNOWN)
        return (int64_t)offset->value < 0;
    if (offset->kind == EXPR_CAST)
        return is_negative(offset->left);
    return offset->kind == EXPR_UNARY && offset->token->kind == '-';
}

/* False if the offset is no index. Differences of addresses are mostly added to a pointer to bytes,
 * or to an address that has been made a number. */
static bool add_offset(const Builder *b, Path *path, const Type *moved, const Expr *offset,
                       bool subtracts) {
    Indexing indexing = offset->effects ? INDEX_UNKNOWN : indexing_of(b->frame->function, offset);
    const Type *element = type_pointee(moved);
    bool is_of_bytes = !element || element->kind == TYPE_VOID || type_is_character(element);
    if (indexing > (is_of_bytes ? INDEX_SURE : INDEX_LIKELY))
        return false;
    Extent extent = type_extent(b->target, offset->type);
    bool is_back = subtracts != is_negative(offset);
    bool is_narrow = extent.size && extent.size < b->target->pointer_size;
    path->goes_back |= is_back;
    path->goes_forward |= !is_back;
    path->needs_fresh |= indexing == INDEX_LIKELY && !(is_back && is_narrow);
    return true;
}

static bool is_wide_number(const Builder *b, const Type *type) {
    return type_is_integer(type) && type_extent(b->target, type).size >= b->target->pointer_size;
}

/* Whether a pointer that is not computed from another may give a base, after this path. */
static bool reach_source(const Search *search, Expr *source, Path path) {
    if (source->constancy != VARIABLE || !type_is_data_pointer(source->type))
        return false;
    const Local *local = local_named(source);
    bool is_fresh = local ? local->is_fresh : is_allocation(source);
    if (path.needs_fresh && !is_fresh)
        return false;
    bool is_own_base =
        is_fresh ? path.goes_back || path.goes_forward : path.goes_back && !path.goes_forward;
    /* A pointer that only steps is stored at each turn of an interpreter, and seldom strays. */
    bool passes_base = local && (search->derivation->local ? local->has_base : local->is_derived);
    if (!is_own_base && !passes_base)
        return false;
    if (search->marks) {
        source->base_of = search->derivation;
        source->is_own_base = is_own_base;
    }
    return true;
}

static bool find_sources(const Search *search, Expr *value, Path path);

/* The address of a place is the pointer that it is reached through, moved. */
static bool find_sources_of_address(const Search *search, const Expr *place, Path path) {
    for (place = resolved(place);; place = resolved(place_container(place))) {
        if (place->kind == EXPR_INDEX &&
            !add_offset(search->builder, &path, place->left->type, place->right, false))
            return false;
        if (!place_container(place))
            break;
    }
    bool is_indirect =
        place->kind == EXPR_INDEX || place->kind == EXPR_ARROW || place->kind == EXPR_DEREFERENCE;
    return is_indirect && find_sources(search, place->left, path);
}

static bool find_sources_of_sum(const Search *search, const Expr *sum, Path path) {
    Expr *pointer = sum->left, *offset = sum->right;
    if (type_pointee(offset->type) && sum->token->kind == '+') {
        pointer = sum->right;
        offset = sum->left;
    }
    return !type_pointee(offset->type) && (sum->token->kind == '+' || sum->token->kind == '-') &&
           add_offset(search->builder, &path, pointer->type, offset, sum->token->kind == '-') &&
           find_sources(search, pointer, path);
}

static bool find_sources(const Search *search, Expr *value, Path path) {
    value = resolved(value);
    if (value->type->kind == TYPE_ARRAY)
        return find_sources_of_address(search, value, path);
    if (!type_is_data_pointer(value->type) && !is_wide_number(search->builder, value->type))
        return false;
    switch (value->kind) {
    case EXPR_CAST:
        return find_sources(search, value->left, path);
    case EXPR_ADDRESS:
        return find_sources_of_address(search, value->left, path);
    case EXPR_BINARY:
        return find_sources_of_sum(search, value, path);
    case EXPR_COMMA:
        return find_sources(search, value->right, path);
    case EXPR_STATEMENTS:
        return find_sources(search, block_result(value->body)->value, path);
    case EXPR_CONDITIONAL: {
        bool has_left = value->left && find_sources(search, value->left, path);
        return find_sources(search, value->right, path) || has_left;
    }
    default:
        return reach_source(search, value, path);
    }
}

/* For `+=`, `++` and the like. */
static void judge_update(const Builder *b, Derivation *derivation) {
    const Expr *update = derivation->assignment;
    bool subtracts = update->token->text[0] == '-';
    bool is_fresh = derivation->local && derivation->local->is_fresh;
    Path path = {.goes_back = subtracts && !update->right};
    derivation->ends_base =
        (update->right && !add_offset(b, &path, update->left->type, update->right, subtracts)) ||
        (path.needs_fresh && !is_fresh);
    derivation->starts_base = !derivation->ends_base && (path.goes_back || is_fresh);
}

/* Which locals can have a base: those that nothing writes but their derivations. */
static bool *find_candidates(const Builder *b) {
    const Frame *frame = b->frame;
    ptrdiff_t *others = rarrayalloc(b->arena, frame->cells.count, ptrdiff_t);
    for (size_t i = 0; i < frame->steps.count; i++) {
        const Step *step = frame->steps.items[i];
        if (step->target && step->kind != STEP_UNDEFINE)
            others[step->target->index]++;
    }
    for (size_t i = 0; i < frame->derivations.count; i++)
        if (frame->derivations.items[i]->local)
            others[frame->derivations.items[i]->local->value.cells[0]->index]--;
    bool *candidates = rarrayalloc(b->arena, frame->cells.count, bool);
    for (size_t i = 0; i < frame->cells.count; i++) {
        const Local *local = frame->cells.items[i]->local;
        candidates[i] = local && !others[i] && !frame->calls_setjmp && !local->is_revisited &&
                        !local->type->is_norefcount;
    }
    return candidates;
}

static void find_fresh_locals(const Builder *b, const bool *candidates) {
    const Frame *frame = b->frame;
    for (size_t i = 0; i < frame->derivations.count; i++) {
        Local *local = frame->derivations.items[i]->local;
        if (local)
            local->is_fresh = candidates[local->value.cells[0]->index];
    }
    for (size_t i = 0; i < frame->function->parameters.count; i++)
        if (frame->function->parameters.items[i]->local)
            frame->function->parameters.items[i]->local->is_fresh = false;
    for (size_t i = 0; i < frame->derivations.count; i++) {
        const Derivation *derivation = frame->derivations.items[i];
        const Expr *value = value_of(derivation);
        const Expr *offset = value ? NULL : derivation->assignment->right;
        if (derivation->local &&
            (value ? !is_allocation(value) && !is_known_zero(value)
                   : offset && !add_offset(b, &(Path){0}, derivation->local->type, offset, false)))
            derivation->local->is_fresh = false;
    }
}

static bool gives_base(const Builder *b, Derivation *derivation, bool marks) {
    Expr *value = value_of(derivation);
    if (!value) {
        judge_update(b, derivation);
        return derivation->starts_base;
    }
    derivation->has_sources = find_sources(&(Search){b, derivation, marks}, value, (Path){0});
    return derivation->has_sources;
}

void find_bases(Builder *b) {
    /* A longer chain of copies, written against the order of the text, loses its base. */
    enum { MOST_ROUNDS = 8 };
    const Frame *frame = b->frame;
    const bool *candidates = find_candidates(b);
    find_fresh_locals(b, candidates);
    bool has_changed = true;
    for (int round = 0; has_changed && round < MOST_ROUNDS; round++) {
        has_changed = false;
        for (size_t i = 0; i < frame->derivations.count; i++) {
            Local *local = frame->derivations.items[i]->local;
            if (!local || local->is_derived || !candidates[local->value.cells[0]->index] ||
                !gives_base(b, frame->derivations.items[i], false))
                continue;
            local->is_derived = frame->derivations.items[i]->has_sources;
            has_changed |= !local->has_base || local->is_derived;
            local->has_base = true;
        }
    }
    for (size_t i = 0; i < frame->derivations.count; i++) {
        Derivation *derivation = frame->derivations.items[i];
        const Local *local = derivation->local;
        if (local ? !local->has_base : b->target->checks_free)
            continue;
        if (!gives_base(b, derivation, true) && !local)
            continue;
        if (derivation->assignment)
            derivation->assignment->derivation = derivation;
        else
            derivation->declared->derivation = derivation;
    }
}
