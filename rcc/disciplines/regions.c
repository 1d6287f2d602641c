#include "disciplines/regions.h"

#include "instrument/explain.h"

/* A value that needs no count is just what a parentptr may hold. */
static Code *count_store(Rewriter *w, Object slot, const Code *value, const Verdict *verdict) {
    explain_store(w, verdict);
    bool waits = verdict->may_wait && !w->options->notes_origins;
    if (!verdict->is_uncounted)
        return CODE("__rc_store$s($c, $c); ", waits ? "_first" : "", object_address(w, slot),
                    value);
    Code *statements = barrier_audit(w, slot, ANNOTATION_PARENTPTR, value);
    return verdict->is_unmarked ? statements
                                : ADD(statements, "__rc_store($c, 0); ", object_address(w, slot));
}

const Discipline region_discipline = {.count_store = count_store, .adopt_slot = "__rc_adopt_slot"};
