#include "instrument/capture.h"

#include "instrument/roots.h"
#include "sema/contents.h"

/* `number` tells apart the holds of one construct. */
static const char *hold_name(Rewriter *w, const CallSite *site, size_t number) {
    return rsprintf(w->arena, "__rcc_hold%zu_%zu_%d", edits_token_number(w->edits, site->token),
                    number, site->construct && site == site->construct->entry);
}

static void add_hold(Rewriter *w, Captures *captures, const char *name, const Local *local,
                     const char *path) {
    drop_register_keyword(w, local);
    Code *object = CODE("$s$s", local_name(w, local), path);
    ADD(captures->declarations, "__rc_word $s = __rc_capture((__rcc_any)&$c, sizeof $c, $c); ",
        name, object, object, roots_name(w, local, path));
    ADD(captures->releases, "__rc_uncapture(&$s); ", name);
    captures->clauses = rsprintf(w->arena, "%s firstprivate(%s)", captures->clauses, name);
}

/* A variable that is shared and written has no one value to hold. */
static bool is_held(const Construct *construct, const Cell *cell) {
    return cell->local && cell->local->symbol &&
           !(cell->is_raced && construct_shares(construct, cell->local->symbol));
}

static Captures capture_cells(Rewriter *w, const Construct *construct, const CallSite *site) {
    Captures captures = {.clauses = ""};
    for (size_t i = 0; site && i < site->pinned.count; i++) {
        const Cell *cell = site->pinned.items[i];
        if (is_held(construct, cell))
            add_hold(w, &captures, hold_name(w, site, i), cell->local, cell->path);
    }
    return captures;
}

Captures capture_across(Rewriter *w, const Construct *construct) {
    return capture_cells(w, construct, construct->across);
}

Captures capture_for_task(Rewriter *w, const Construct *task, const Local *scope) {
    Captures captures = capture_cells(w, task, task->entry);
    for (const Local *local = scope; task->entry && local; local = local->outer) {
        const Symbol *variable = local->symbol;
        if (variable && local->is_tracked && type_holds_pointers(local->type) &&
            construct_mentions(task, variable) && !construct_shares(task, variable) &&
            construct_roles(task, variable) != ROLE_PRIVATE)
            add_hold(w, &captures, fresh_name(w, "hold"), local, "");
    }
    return captures;
}

static bool is_pinned_at(const CallSite *site, const Cell *cell) {
    for (size_t i = 0; i < site->pinned.count; i++)
        if (site->pinned.items[i] == cell)
            return true;
    return false;
}

Code *capture_drop_dead(Rewriter *w, const CallSite *site) {
    const CallSite *entry = site->construct ? site->construct->entry : NULL;
    Code *statements = NULL;
    for (size_t i = 0; entry && i < entry->pinned.count; i++) {
        const Cell *cell = entry->pinned.items[i];
        if (is_held(site->construct, cell) && !is_pinned_at(site, cell))
            ADD(statements, "__rc_uncapture(&$s); ", hold_name(w, entry, i));
    }
    return statements;
}
