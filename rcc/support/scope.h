/* One of C's name spaces: a map from names to meanings, in nested scopes. All steps are O(1). */
#ifndef RCC_SUPPORT_SCOPE_H
#define RCC_SUPPORT_SCOPE_H

#include "support/name.h"

typedef struct Scopes Scopes;

/* Starts with the outermost scope open. */
Scopes *scopes_new(region arena);

void scope_open(Scopes *scopes);
void scope_close(Scopes *scopes);

/* Remembers what the innermost scope holds now, to bind it again in another. */
const struct Binding *scope_save(const Scopes *scopes);
void scope_restore(Scopes *scopes, const struct Binding *saved);

/* 0 in the outermost scope. */
size_t scope_depth(const Scopes *scopes);

void scope_bind(Scopes *scopes, const Name *name, void *meaning);

/* Leaves the innermost binding of a name with no meaning. */
void scope_forget(Scopes *scopes, const Name *name);

/* NULL if the name is not bound. */
void *scope_find(const Scopes *scopes, const Name *name);
void *scope_find_innermost(const Scopes *scopes, const Name *name);

#endif
