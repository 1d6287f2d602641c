#include "sema/checker.h"

#include "support/limits.h"

bool has_room_to_descend(Checker *c, const Token *at) {
    if (c->depth < DEEPEST_TREE)
        return true;
    if (!c->was_too_deep)
        error_at(c->diagnostics, at,
                 "rcc allows statements and operators to nest or chain at most %d deep",
                 DEEPEST_TREE);
    c->was_too_deep = c->had_syntax_errors = true;
    return false;
}

const Type *within_depth_limit(Checker *c, const Token *at, const Type *type) {
    if (type_depth(type) <= DEEPEST_TYPE)
        return type;
    error_at(c->diagnostics, at, "rcc allows types to nest at most %d deep", DEEPEST_TYPE);
    return type_basic(TYPE_ERROR);
}
