/* The steps that edits are made of. */
#include "site.h"

#include "flow.h"
#include "functions.h"
#include "invent.h"
#include "random.h"

#include <stddef.h>

struct statement *put(struct site *site, enum statement_kind kind, const struct expr *expr) {
    insert_statement(site->function, site->position,
                     (struct statement){.kind = kind, .expr = expr});
    return &site->function->body[site->position++];
}

bool put_action(struct site *site, const struct expr *action) {
    if (action)
        put(site, S_EXPRESSION, action);
    return action != NULL;
}

bool maybe_sweep(struct site *site, int chance) {
    return site->function->may_delete && percent(chance) && put_action(site, sweep_call());
}

const struct expr *put_local(struct site *site, const struct expr *initialiser) {
    struct variable *local = random_local(site->function, types[initialiser->type].value);
    if (!local)
        return NULL;
    put(site, S_DECLARE, initialiser)->variable = local;
    return name_of(local);
}

bool skip(struct site *site, int count) {
    const struct statement *body = site->function->body;
    if (!analyse(site->function))
        return false;
    for (; count > 0 && site->position < site->function->length - 1; count--) {
        if (closes_block(body[site->position].kind))
            break;
        while (opens_block(body[site->position].kind))
            site->position = body[site->position].closer;
        site->position++;
    }
    return true;
}
