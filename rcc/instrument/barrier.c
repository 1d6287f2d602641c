#include "instrument/barrier.h"

#include "instrument/discipline.h"
#include "instrument/explain.h"
#include "instrument/guard.h"
#include "instrument/layout.h"
#include "sema/contents.h"

const char *site_text(Rewriter *w, const Token *token) {
    return rsprintf(w->arena, "%s \":%zu\"", token->origin->quoted_path->text, (size_t)token->line);
}

Code *site_literal(Rewriter *w, const Token *token) {
    return CODE("$s", site_text(w, token));
}

Code *object_address(Rewriter *w, Object object) {
    return CODE("(__rcc_any)&$c", object.lvalue);
}

static Code *size_of(Rewriter *w, Object object) {
    return CODE("sizeof($c)", object.lvalue);
}

static bool is_annotated_pointer(const Type *type) {
    return type->kind == TYPE_POINTER && type->annotation;
}

static bool is_counted(const Rewriter *w, const Type *type) {
    return !is_annotated_pointer(type) || w->discipline->counts_annotated;
}

Code *barrier_origin(Rewriter *w, const Code *address, const Code *size, const Token *site) {
    if (!w->options->notes_origins)
        return NULL;
    return CODE("__rc_note_origin($c, $c, $c); ", address, size, site_literal(w, site));
}

static Code *with_origin(Rewriter *w, Object object, Code *statements) {
    return ADD(statements, "$c",
               barrier_origin(w, object_address(w, object), size_of(w, object), object.site));
}

static Code *check(Rewriter *w, Object slot, Annotation annotation, const Code *value,
                   const char *remark) {
    return CODE("__rc_check_$s($c, $c, $c$s, \"$s\"); ", annotation_name(annotation),
                object_address(w, slot), value, site_literal(w, slot.site), remark, slot.name);
}

Code *barrier_audit(Rewriter *w, Object slot, Annotation annotation, const Code *value) {
    if (w->options->checks != CHECKS_AUDIT)
        return NULL;
    return check(w, slot, annotation, value,
                 slot.type->annotation ? " \": fault in rcc, which removed this check\""
                                       : " \": fault in rcc, which did not count this store\"");
}

/* A handle points into its own region, so a sameregion check can audit what was proved of it. */
static Code *check_at_home(Rewriter *w, Object slot, const Code *value, const Symbol *home) {
    Code *audit = NULL, *handle = CODE("$s", home->name->text);
    if (w->options->checks == CHECKS_AUDIT)
        audit = check(w, slot, ANNOTATION_SAMEREGION, handle,
                      " \": fault in rcc, which mistook the slot's region\"");
    return CODE("$c__rc_check_parentptr_in($c, $c, $c, $c, \"$s\"); ", audit, handle,
                object_address(w, slot), value, site_literal(w, slot.site), slot.name);
}

static Code *checked_store(Rewriter *w, Object slot, const Code *value, const Verdict *verdict) {
    Annotation annotation = slot.type->annotation;
    explain_check(w, slot.site, annotation, verdict);
    if (w->options->checks == CHECKS_NONE)
        return NULL;
    if (verdict->is_removed)
        return barrier_audit(w, slot, annotation, value);
    Code *full = verdict->home ? check_at_home(w, slot, value, verdict->home)
                               : check(w, slot, annotation, value, "");
    if (!verdict->is_guarded)
        return full;
    return CODE("if ($c) { $c} else { $c} ", guard_condition(w, verdict->guard),
                barrier_audit(w, slot, annotation, value), full);
}

Code *barrier_store(Rewriter *w, Object slot, const Code *value, const Verdict *verdict,
                    const Code *store) {
    static const Verdict none;
    if (!verdict)
        verdict = &none;
    Code *statements = slot.type->annotation ? checked_store(w, slot, value, verdict) : NULL;
    return ADD(statements, "$c",
               is_counted(w, slot.type) ? w->discipline->count_store(w, slot, value, verdict, store)
                                        : store);
}

Code *barrier_release(Rewriter *w, const Code *address, const Code *size) {
    return CODE("__rc_release((__rcc_any)$c, $c); ", address, size);
}

Code *barrier_adopt(Rewriter *w, Object object) {
    if (!type_holds_pointers(object.type))
        return NULL;
    if (object.type->kind == TYPE_POINTER && !object.type->annotation &&
        !object.type->is_norefcount)
        return with_origin(w, object,
                           CODE("$s($c); ", w->discipline->adopt_slot, object_address(w, object)));
    explain_object(w, object.site, object.type, "the object is initialized as a whole, in memory");
    Layout layout = layout_of(w, object.type, object.lvalue, object.name, true);
    return with_origin(w, object,
                       CODE("{ $c__rc_adopt($c, $c, $s, $c); } ", layout.declaration,
                            object_address(w, object), size_of(w, object), layout.name,
                            site_literal(w, object.site)));
}

/* Annotated slots need their checks, and bytes may hold a pointer anywhere. */
static Code *copy_by_words(Rewriter *w, Object object, const Code *source, bool is_temporary) {
    Words words = type_words(w->target, object.type);
    if (!words.count || object.is_volatile || object.is_packed ||
        type_contents(object.type) & (CONTAINS_ANNOTATIONS | CONTAINS_BYTES))
        return NULL;
    Code *copy = w->discipline->copy_words(w, object, words, source, is_temporary);
    return copy ? CODE("$c$c", confirm_words(w, words, object.lvalue), copy) : NULL;
}

static Code *copy_by_layout(Rewriter *w, Object object, const Code *source, bool is_temporary) {
    explain_object(w, object.site, object.type,
                   "the object is copied as a whole, and has many pointers or a union");
    Layout layout = layout_of(w, object.type, object.lvalue, object.name, true);
    return CODE("{ $c__rc_copy((void *)&$c, (const void *)&$c, $c, $s, $s, $c); } ",
                layout.declaration, object.lvalue, source, size_of(w, object), layout.name,
                is_temporary ? "__RC_FROM_VALUE" : "0", site_literal(w, object.site));
}

Code *barrier_copy(Rewriter *w, Object object, const Code *source, bool is_temporary) {
    Code *copy = copy_by_words(w, object, source, is_temporary);
    return with_origin(w, object, copy ? copy : copy_by_layout(w, object, source, is_temporary));
}

Code *barrier_atomic_begin(Rewriter *w, Object object) {
    if (!is_counted(w, object.type))
        return NULL;
    return CODE("__rc_atomic_begin($c, $c); ", object_address(w, object), size_of(w, object));
}

/* Another thread may have stored since, but only what passes the same check. */
Code *barrier_atomic_end(Rewriter *w, Object object) {
    Code *statements = NULL;
    if (is_counted(w, object.type))
        statements = with_origin(w, object,
                                 CODE("__rc_atomic_end$s($c, $c); ",
                                      object.type->is_norefcount ? "_unchecked" : "",
                                      object_address(w, object), size_of(w, object)));
    if (is_annotated_pointer(object.type))
        ADD(statements, "$c",
            checked_store(
                w, object,
                CODE("__atomic_load_n((void *const volatile *)$c, 0)", object_address(w, object)),
                &(Verdict){.reason = "the store is atomic"}));
    return statements;
}
