#include "support/scope.h"

#include "support/collections.h"

typedef struct Binding {
    const Name *sameregion name;
    void *meaning;
    size_t depth;
    struct Binding *sameregion hidden; /* of the same name */
    struct Binding *sameregion older;
} Binding;

struct Scopes {
    region sameregion arena;
    Binding **by_name;
    size_t capacity;
    Binding *sameregion newest;
    size_t depth;
};

Scopes *scopes_new(region arena) {
    Scopes *scopes = ralloc(arena, Scopes);
    scopes->arena = arena;
    return scopes;
}

void scope_open(Scopes *scopes) {
    scopes->depth++;
}

void scope_close(Scopes *scopes) {
    while (scopes->newest && scopes->newest->depth == scopes->depth) {
        Binding *ended = scopes->newest;
        scopes->by_name[ended->name->index] = ended->hidden;
        scopes->newest = ended->older;
    }
    scopes->depth--;
}

size_t scope_depth(const Scopes *scopes) {
    return scopes->depth;
}

void scope_bind(Scopes *scopes, const Name *name, void *meaning) {
    while (name->index >= scopes->capacity)
        scopes->by_name =
            vector_grow(scopes->arena, scopes->by_name, &scopes->capacity, sizeof(Binding *));
    Binding *binding = ralloc(scopes->arena, Binding);
    binding->name = name;
    binding->meaning = meaning;
    binding->depth = scopes->depth;
    binding->hidden = scopes->by_name[name->index];
    binding->older = scopes->newest;
    scopes->by_name[name->index] = scopes->newest = binding;
}

void scope_forget(Scopes *scopes, const Name *name) {
    if (scope_find(scopes, name))
        scopes->by_name[name->index]->meaning = NULL;
}

const Binding *scope_save(const Scopes *scopes) {
    return scopes->newest && scopes->newest->depth == scopes->depth ? scopes->newest : NULL;
}

void scope_restore(Scopes *scopes, const Binding *saved) {
    for (const Binding *each = saved; each && each->depth == saved->depth; each = each->older)
        if (!scope_find_innermost(scopes, each->name))
            scope_bind(scopes, each->name, each->meaning);
}

static const Binding *binding_of(const Scopes *scopes, const Name *name) {
    return name->index < scopes->capacity ? scopes->by_name[name->index] : NULL;
}

void *scope_find(const Scopes *scopes, const Name *name) {
    const Binding *binding = binding_of(scopes, name);
    return binding ? binding->meaning : NULL;
}

void *scope_find_innermost(const Scopes *scopes, const Name *name) {
    const Binding *binding = binding_of(scopes, name);
    return binding && binding->depth == scopes->depth ? binding->meaning : NULL;
}
