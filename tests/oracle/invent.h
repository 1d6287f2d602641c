/* Random expressions of a given type. They are valid C, but may well misbehave when run. */
#ifndef ORACLE_INVENT_H
#define ORACLE_INVENT_H

#include "site.h"

const struct expr *number(enum type type, int value);
const struct expr *name_of(const struct variable *variable);
const struct expr *follow(const struct expr *pointer);
const struct expr *element_of(const struct expr *pointer, int index);
const struct expr *address_of(const struct expr *place, enum type pointer);
const struct expr *member_of(const struct expr *owner, const struct member *member);
const struct expr *assignment(const struct expr *place, const struct expr *value);
const struct expr *regionof(const struct expr *pointer);
const struct expr *allocation(enum type pointer, const struct expr *region);
const struct expr *malloc_block(enum type pointer, int count);
const struct expr *fresh_region(void);
const struct expr *fresh_node(void);
const struct expr *subregion_of(const struct expr *parent);
const struct expr *sweep_call(void);
const struct expr *next_twist(void);
const struct expr *negation(const struct expr *operand);

/* The next of a fixed cycle of digits, which no compiler can know. */
const struct expr *draw_from(const char *digits);

/* A place with a value of that type, or NULL if none was found. */
bool is_addressable(const struct expr *place);
const struct expr *random_place(struct site site, enum type type);
const struct expr *random_value(struct site site, enum type type);
const struct expr *random_initialiser(struct site site, enum type type);
const struct expr *random_condition(struct site site);

/* With random arguments. */
const struct expr *call_of(struct site site, const struct function *callee);

/* A call of a function that returns the type, or NULL. It may add the function. */
const struct expr *random_call(struct site site, enum type type);

#endif
