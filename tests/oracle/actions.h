/* Random expressions that are run for their effect. Each is NULL if nothing suitable is found. */
#ifndef ORACLE_ACTIONS_H
#define ORACLE_ACTIONS_H

#include "invent.h"

const struct expr *random_assignment(struct site site);
const struct expr *random_variable_assignment(struct site site);
const struct expr *random_field_store(struct site site);
const struct expr *random_call_statement(struct site site);

/* A call of a constructor, whose result may be stored. */
const struct expr *random_construction(struct site site, const struct expr *home,
                                       const struct expr *node);

/* A call of libc on the elements that `block` points to. */
const struct expr *random_libc_call(struct site site, const struct expr *block);

/* A use of a variable or a part of it, which keeps it live. It may be in flight across a sweep. */
const struct expr *use_of(struct site site, const struct expr *place);

#endif
