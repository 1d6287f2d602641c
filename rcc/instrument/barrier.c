#include "instrument/barrier.h"

#include "instrument/layout.h"
#include "sema/contents.h"

Code *site_literal(Rewriter *w, const Token *token) {
    return CODE("$s \":$n\"", token->origin->quoted_path->text, (size_t)token->line);
}

static Code *address_of(Rewriter *w, Object object) {
    return CODE("(__rcc_any)&$c", object.lvalue);
}

static Code *size_of(Rewriter *w, Object object) {
    return CODE("sizeof($c)", object.lvalue);
}

Code *barrier_trace(Rewriter *w, const Code *address, const Code *size, const Token *site) {
    if (!w->options->traces_stores)
        return NULL;
    return CODE("__rc_trace($c, $c, $c); ", address, size, site_literal(w, site));
}

static Code *traced(Rewriter *w, Object object, Code *statements) {
    return ADD(statements, "$c",
               barrier_trace(w, address_of(w, object), size_of(w, object), object.site));
}

Code *barrier_store(Rewriter *w, Object slot, const Code *value) {
    if (!slot.type->annotation)
        return CODE("__rc_store($c, $c); ", address_of(w, slot), value);
    return CODE("__rc_check_$s($c, $c, $c, \"$s\"); ", annotation_name(slot.type->annotation),
                address_of(w, slot), value, site_literal(w, slot.site), slot.name);
}

Code *barrier_release(Rewriter *w, const Code *address, const Code *size) {
    return CODE("__rc_release((__rcc_any)$c, $c); ", address, size);
}

Code *barrier_adopt(Rewriter *w, Object object) {
    if (!type_holds_pointers(object.type))
        return NULL;
    if (object.type->kind == TYPE_POINTER && !object.type->annotation)
        return traced(w, object, CODE("__rc_adopt_slot($c); ", address_of(w, object)));
    Layout layout = layout_of(w, object.type, object.lvalue, object.name, true);
    return traced(w, object,
                  CODE("{ $c__rc_adopt($c, $c, $s, $c); } ", layout.declaration,
                       address_of(w, object), size_of(w, object), layout.name,
                       site_literal(w, object.site)));
}

Code *barrier_copy(Rewriter *w, Object object, const Code *source, bool is_temporary) {
    Layout layout = layout_of(w, object.type, object.lvalue, object.name, true);
    return traced(w, object,
                  CODE("{ $c__rc_copy((void *)&$c, $c, $c, $s, $s, $c); } ", layout.declaration,
                       object.lvalue, source, size_of(w, object), layout.name,
                       is_temporary ? "__RC_FROM_VALUE" : "0", site_literal(w, object.site)));
}

static bool is_annotated_pointer(const Type *type) {
    return type->kind == TYPE_POINTER && type->annotation;
}

Code *barrier_atomic_begin(Rewriter *w, Object object) {
    if (is_annotated_pointer(object.type))
        return NULL;
    return CODE("__rc_atomic_begin($c, $c); ", address_of(w, object), size_of(w, object));
}

/* Another thread may have stored since, but only what passes the same check. */
Code *barrier_atomic_end(Rewriter *w, Object object) {
    if (is_annotated_pointer(object.type))
        return barrier_store(
            w, object,
            CODE("__atomic_load_n((void *const volatile *)$c, 0)", address_of(w, object)));
    return traced(w, object,
                  CODE("__rc_atomic_end($c, $c); ", address_of(w, object), size_of(w, object)));
}
