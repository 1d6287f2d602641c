#include "rlang/facts.h"

#include <string.h>

#define ROW(facts, relation, x) (facts)->rows[(size_t)(x)*RELATION_COUNT + (relation)]

static size_t row_count(const Facts *facts) {
    return facts->count * RELATION_COUNT;
}

Facts *facts_new(region arena, size_t count) {
    Facts *facts =
        (Facts *)rstralloc(arena, sizeof(Facts) + count * RELATION_COUNT * sizeof(VariableSet));
    facts->count = count;
    facts_set_impossible(facts);
    return facts;
}

void facts_set_impossible(Facts *facts) {
    for (size_t i = 0; i < row_count(facts); i++)
        facts->rows[i] = set_below(facts->count);
}

void facts_set_empty(Facts *facts) {
    facts_set_impossible(facts);
    for (size_t x = ROOT; x < facts->count; x++) {
        ROW(facts, IMPLIES, x) = set_of((Variable)x) | set_of(ROOT);
        ROW(facts, UNDER, x) = set_of((Variable)x) | set_of(ROOT) | set_of(TOP);
        ROW(facts, NOT_UNDER, x) = set_of(TOP);
    }
}

void facts_copy(Facts *to, const Facts *from) {
    memcpy(to->rows, from->rows, row_count(from) * sizeof *from->rows);
}

bool facts_meet(Facts *into, const Facts *other) {
    VariableSet lost = 0;
    for (size_t i = 0; i < row_count(into); i++) {
        lost |= into->rows[i] & ~other->rows[i];
        into->rows[i] &= other->rows[i];
    }
    return lost != 0;
}

/* The x for which the relation holds with y. */
static VariableSet column(const Facts *facts, Relation relation, Variable y) {
    VariableSet set = 0;
    for (size_t x = 0; x < facts->count; x++)
        set |= (ROW(facts, relation, x) >> y & 1) << x;
    return set;
}

static void close_implications(Facts *facts) {
    for (size_t y = 0; y < facts->count; y++)
        for (VariableSet xs = column(facts, IMPLIES, (Variable)y); xs;)
            ROW(facts, IMPLIES, set_take(&xs)) |= ROW(facts, IMPLIES, y);
    VariableSet nulls = column(facts, IMPLIES, TOP), all = set_below(facts->count);
    for (size_t x = 0; x < facts->count; x++) {
        VariableSet vacuous = nulls & set_of((Variable)x) ? all : nulls;
        ROW(facts, UNDER, x) |= vacuous;
        ROW(facts, NOT_UNDER, x) |= vacuous;
    }
}

static void close_regions(Facts *facts) {
    for (VariableSet gained = 1; gained;) {
        gained = 0;
        for (size_t y = ROOT; y < facts->count; y++) {
            VariableSet above = ROW(facts, UNDER, y),
                        vouching = column(facts, IMPLIES, (Variable)y);
            for (VariableSet xs = column(facts, UNDER, (Variable)y); xs;) {
                Variable x = set_take(&xs);
                VariableSet reached = vouching & set_of(x) ? above : above & vouching;
                gained |= reached & ~ROW(facts, UNDER, x);
                ROW(facts, UNDER, x) |= reached;
            }
        }
    }
}

static void close_all(Facts *facts) {
    close_implications(facts);
    close_regions(facts);
}

void facts_conjoin(Facts *into, const Facts *other) {
    for (size_t i = 0; i < row_count(into); i++)
        into->rows[i] |= other->rows[i];
    close_all(into);
}

void facts_forget(Facts *facts, VariableSet variables) {
    variables &= set_below(facts->count);
    if (!variables || facts_are_impossible(facts))
        return;
    VariableSet nulls = column(facts, IMPLIES, TOP) & ~variables;
    for (size_t i = 0; i < facts->count; i++) {
        VariableSet x = set_of((Variable)i);
        if (variables & x) {
            ROW(facts, IMPLIES, i) = x | set_of(ROOT);
            ROW(facts, UNDER, i) = x | set_of(ROOT) | nulls;
            ROW(facts, NOT_UNDER, i) = nulls;
        } else if (!(nulls & x)) {
            for (Relation relation = 0; relation < RELATION_COUNT; relation++)
                ROW(facts, relation, i) &= ~variables;
        }
    }
}

void facts_duplicate(Facts *facts, Variable target, Variable source) {
    for (Relation relation = 0; relation < RELATION_COUNT; relation++) {
        ROW(facts, relation, target) = ROW(facts, relation, source);
        for (size_t x = 0; x < facts->count; x++)
            ROW(facts, relation, x) |= (ROW(facts, relation, x) >> source & 1) << target;
    }
}

static bool add(Facts *facts, Relation relation, Variable x, Variable y) {
    if (x == NO_VARIABLE || y == NO_VARIABLE || facts_have(facts, relation, x, y))
        return false;
    ROW(facts, relation, x) |= set_of(y);
    return true;
}

void facts_assume(Facts *facts, Relation relation, Variable x, Variable y) {
    if (!add(facts, relation, x, y))
        return;
    if (relation == IMPLIES)
        close_implications(facts);
    close_regions(facts);
}

void facts_assume_suits(Facts *facts, Annotation annotation, Variable base, Variable value) {
    bool is_new = add(facts, UNDER, annotation == ANNOTATION_TRADITIONAL ? ROOT : base, value);
    if (annotation == ANNOTATION_SAMEREGION)
        is_new |= add(facts, UNDER, value, base);
    if (is_new)
        close_regions(facts);
}

bool facts_show_suits(const Facts *facts, Annotation annotation, Variable base, Variable value) {
    if (facts_show_null(facts, value))
        return true;
    if (annotation == ANNOTATION_SAMEREGION)
        return facts_show_alike(facts, base, value);
    return facts_have(facts, UNDER, ROOT, value) ||
           (annotation == ANNOTATION_PARENTPTR && facts_have(facts, UNDER, base, value));
}

bool facts_show_unsuited(const Facts *facts, Annotation annotation, Variable base, Variable value) {
    if (annotation == ANNOTATION_TRADITIONAL)
        return facts_have(facts, NOT_UNDER, ROOT, value);
    return facts_have(facts, NOT_UNDER, base, value) ||
           (annotation == ANNOTATION_SAMEREGION && facts_have(facts, NOT_UNDER, value, base));
}

void facts_assume_newborn(Facts *facts, Variable fresh) {
    for (size_t x = 0; x < facts->count; x++)
        if (x != fresh)
            ROW(facts, NOT_UNDER, x) |= set_of(fresh);
}

void facts_inherit_distinctions(Facts *facts, Variable part, Variable whole) {
    if (whole == NO_VARIABLE || !facts_have(facts, IMPLIES, part, whole))
        return;
    ROW(facts, NOT_UNDER, part) |= ROW(facts, NOT_UNDER, whole);
    for (VariableSet xs = column(facts, NOT_UNDER, whole); xs;)
        ROW(facts, NOT_UNDER, set_take(&xs)) |= set_of(part);
}

void facts_project(Facts *interface, const Facts *caller, const Variable *map) {
    if (facts_are_impossible(caller)) {
        facts_set_impossible(interface);
        return;
    }
    facts_set_empty(interface);
    for (size_t x = 0; x < interface->count; x++)
        for (Relation relation = 0; relation < RELATION_COUNT; relation++)
            for (size_t y = 0; y < interface->count; y++)
                if (facts_have(caller, relation, map[x], map[y]) ||
                    facts_show_null(caller, map[x]) ||
                    (relation != IMPLIES && facts_show_null(caller, map[y])))
                    ROW(interface, relation, x) |= set_of((Variable)y);
    /* What holds of ROOT and any variable holds of one that the caller knows nothing about. */
    close_all(interface);
}

void facts_instantiate(Facts *caller, const Facts *interface, const Variable *map) {
    bool is_new = false;
    for (size_t x = 0; x < interface->count; x++)
        for (Relation relation = 0; relation < RELATION_COUNT; relation++)
            for (VariableSet ys = ROW(interface, relation, x); ys;)
                is_new |= add(caller, relation, map[x], map[set_take(&ys)]);
    if (is_new)
        close_all(caller);
}
