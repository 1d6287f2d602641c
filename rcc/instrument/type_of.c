#include "instrument/type_of.h"

#include "instrument/copy.h"
#include "instrument/layout.h"
#include "sema/contents.h"
#include "sema/library.h"
#include "sema/place.h"

static Layout empty_layout(Rewriter *w, const Code *object) {
    const char *name = fresh_name(w, "layout");
    return (Layout){CODE("static const struct __rc_layout $s[] = {{__RC_GROUP, 0, 1, sizeof($c), "
                         "0, 0}}; ",
                         name, object),
                    name};
}

/* Bytes may hold any pointer, so a copy searches them as memcpy does. */
static const char *copy_flags(const Type *type) {
    bool has_bytes = type_is_character(type_element(type)) || type->kind == TYPE_VOID ||
                     (type_holds_pointers(type) && type_contents(type) & CONTAINS_BYTES);
    return has_bytes ? "__RC_SCAN" : "0";
}

/* The array that a call of regions.h fills or moves, if `call` is one that does. */
static const Expr *array_written(const Expr *call) {
    if (!call || call->kind != EXPR_CALL)
        return NULL;
    return argument_among(call, libc_row(called_function(call))->typed_array);
}

static const Type *with_slot_annotation(Rewriter *w, const Type *named, Annotation annotation) {
    Type *type = type_copy(w->arena, named);
    if (named->kind == TYPE_ARRAY)
        type->base = with_slot_annotation(w, named->base, annotation);
    else
        type->annotation = annotation;
    return type;
}

/* A copy may name `T` for an array of `T sameregion`. Inference trusts those slots, so they must be
 * checked all the same. */
static const Type *as_written(Rewriter *w, const Type *named, const Expr *array) {
    const Type *slots = array ? type_pointee(typed_operand(array)->type) : NULL;
    if (!slots || !type_element(slots)->annotation || !type_is_data_pointer(type_element(named)))
        return named;
    return with_slot_annotation(w, named, type_element(slots)->annotation);
}

bool instrument_type_of(Rewriter *w, Expr *call) {
    if (libc_row(called_function(call))->quirk != DESCRIBES_TYPE || !call->arguments)
        return false;
    const Type *type = type_pointee(call->arguments->type);
    if (!type || type_is_variably_modified(type) ||
        (type->kind == TYPE_RECORD && type->qualifiers & QUALIFIER_ATOMIC)) {
        error_at(w->context->diagnostics, call->span.first,
                 "rcc does not support rctypeof for a type of variable size, or an atomic struct");
        return true;
    }
    type = as_written(w, type, array_written(call->enclosing));
    Code *object = CODE("*($c)", edits_original(w->edits, call->arguments->span));
    Layout layout = type_holds_pointers(type) ? layout_of(w, type, object, "element", true)
                                              : empty_layout(w, object);
    const char *name = fresh_name(w, "described");
    Code *constants = CODE("$cstatic const struct __rc_type $s = {__alignof__($c), $s, $s, $s}; ",
                           layout.declaration, name, object, layout.name, copy_flags(type),
                           type->kind == TYPE_ARRAY ? "1" : "0");
    if (w->frame) {
        put_statements(w, call, CODE("$c&$s; ", constants, name));
    } else {
        ADD(w->type_constants, "$c", constants);
        edits_put(w->edits, call->span, CODE("(&$s)", name));
    }
    return true;
}

Code *take_type_constants(Rewriter *w) {
    Code *constants = w->type_constants;
    w->type_constants = NULL;
    return constants;
}
