/* Adds lines to a function. */
#ifndef ORACLE_SITE_H
#define ORACLE_SITE_H

#include "program.h"

/* Where a line or an expression will stand, and how much deeper expressions may nest. */
struct site {
    struct function *function;
    int position, depth;
};

/* Each of these adds a line before the site. */
struct statement *put(struct site *site, enum statement_kind kind, const struct expr *expr);
bool put_action(struct site *site, const struct expr *action);
bool maybe_sweep(struct site *site, int chance);

/* Returns the new local's name, or NULL. */
const struct expr *put_local(struct site *site, const struct expr *initialiser);

/* Moves past up to `count` whole statements of the site's block. False in an invalid function. */
bool skip(struct site *site, int count);

#endif
