#include "instrument/explain.h"

#include "sema/contents.h"
#include "sema/place.h"

#include <stdio.h>

static const char *reason_for(const Rewriter *w, const Verdict *verdict) {
    if (w->options->checks == CHECKS_ALL)
        return "--checks=all turns inference off";
    if (w->options->checks == CHECKS_NONE)
        return "--checks=none removes every check, proved or not";
    if (w->unit->has_constructs)
        return "inference is off in a file that uses OpenMP";
    return verdict->reason ? verdict->reason : "the store is never reached";
}

void explain_check(Rewriter *w, const Token *site, Annotation annotation, const Verdict *verdict) {
    if (!w->options->explains)
        return;
    bool is_removed = verdict->is_removed || w->options->checks == CHECKS_NONE;
    const char *home = verdict->home && !is_removed
                           ? rsprintf(w->arena, "; the slot is in '%s', and needs no lookup",
                                      verdict->home->name->text)
                           : "";
    w->totals.checks++;
    w->totals.removed += is_removed;
    w->totals.guarded += verdict->is_guarded;
    remark_at(w->context->diagnostics, site, "%s check %s: %s%s", annotation_name(annotation),
              is_removed ? "removed" : "kept", reason_for(w, verdict), home);
}

void explain_store(Rewriter *w, const Verdict *verdict) {
    w->totals.stores++;
    w->totals.uncounted += verdict->is_uncounted;
    w->totals.plain += verdict->is_uncounted && verdict->is_unmarked;
}

/* One bit for each. The library cannot check what is in a union. */
static unsigned annotations_in(const Type *type) {
    type = type_element(type);
    if (!(type_contents(type) & CONTAINS_ANNOTATIONS))
        return 0;
    if (type->kind != TYPE_RECORD)
        return 1U << type->annotation;
    unsigned annotations = 0;
    FOR_EACH (member, type->tag->is_union ? NULL : type->tag->members.first)
        annotations |= annotations_in(member->type);
    return annotations;
}

void explain_object(Rewriter *w, const Token *site, const Type *type, const char *reason) {
    unsigned annotations = w->options->explains ? annotations_in(type) : 0;
    for (Annotation each = ANNOTATION_SAMEREGION; each <= ANNOTATION_TRADITIONAL; each++)
        if (annotations >> each & 1)
            explain_check(w, site, each, &(Verdict){.reason = reason});
}

void explain_call(Rewriter *w, const Expr *call) {
    int count = __builtin_popcount(call->proved_guards);
    if (w->options->explains && count)
        remark_at(w->context->diagnostics, call->token,
                  "this call proves %d of the checks in '%s', which skips %s", count,
                  called_function(call)->name->text, count == 1 ? "it" : "them");
}

void explain_totals(Rewriter *w, const Token *last) {
    if (!w->options->explains)
        return;
    const Totals *totals = &w->totals;
    const char *file = source_path(w->context->sources, last->origin);
    print_as_text(file);
    fprintf(stderr, ": total: %zu of %zu checks removed", totals->removed, totals->checks);
    if (totals->checks)
        fprintf(stderr, " (%zu%%)", totals->removed * 100 / totals->checks);
    fprintf(stderr, ", %zu kept", totals->checks - totals->removed);
    if (totals->guarded)
        fprintf(stderr, ", %zu of them only for some callers", totals->guarded);
    fputc('\n', stderr);
    print_as_text(file);
    fprintf(stderr,
            ": total: %zu of %zu unannotated stores need no count, %zu of them no barrier at all\n",
            totals->uncounted, totals->stores, totals->plain);
}
