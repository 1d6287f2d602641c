/* The solver's lattice: sets of facts, kept closed under these rules.
 *
 *   IMPLIES is a preorder from TOP to ROOT.
 *   Everything is UNDER itself and ROOT, and a null variable is in every relation of regions.
 *   UNDER(x, y) and UNDER(y, z) give UNDER(x, z) if x or z IMPLIES y: y must not be null.
 *
 * So the meet of two sets is their intersection, and dropping a variable loses nothing about the
 * others. The set of all facts stands for a point that is never reached. */
#ifndef RCC_RLANG_FACTS_H
#define RCC_RLANG_FACTS_H

#include "rlang/program.h"

/* Starts as the set of all facts. */
Facts *facts_new(region arena, size_t count);

void facts_set_impossible(Facts *facts);
void facts_set_empty(Facts *facts);
void facts_copy(Facts *to, const Facts *from);

/* Returns whether `into` lost a fact. */
bool facts_meet(Facts *into, const Facts *other);
void facts_conjoin(Facts *into, const Facts *other);

void facts_forget(Facts *facts, VariableSet variables);

/* `target` has been forgotten, and takes on all that is known of `source`. */
void facts_duplicate(Facts *facts, Variable target, Variable source);

/* These ignore NO_VARIABLE. */
void facts_assume(Facts *facts, Relation relation, Variable x, Variable y);
void facts_assume_suits(Facts *facts, Annotation annotation, Variable base, Variable value);

/* `fresh` is a region just made, so no other variable is in it or below it. */
void facts_assume_newborn(Facts *facts, Variable fresh);

/* `part` is null or in the region of `whole`: what is NOT_UNDER the one is so of the other. */
void facts_inherit_distinctions(Facts *facts, Variable part, Variable whole);

/* Move facts between a caller's variables and a callee's interface: `map` gives the former for
 * each of the latter. */
void facts_project(Facts *interface, const Facts *caller, const Variable *map);
void facts_instantiate(Facts *caller, const Facts *interface, const Variable *map);

static inline bool facts_are_impossible(const Facts *facts) {
    return facts_have(facts, IMPLIES, ROOT, TOP);
}

static inline bool facts_show_null(const Facts *facts, Variable x) {
    return facts_have(facts, IMPLIES, x, TOP);
}

static inline bool facts_show_alike(const Facts *facts, Variable x, Variable y) {
    return facts_have(facts, UNDER, x, y) && facts_have(facts, UNDER, y, x);
}

/* Whether `value` may stand in a slot of `base` that has the annotation. */
bool facts_show_suits(const Facts *facts, Annotation annotation, Variable base, Variable value);

/* Whether it may not, unless it is null. */
bool facts_show_unsuited(const Facts *facts, Annotation annotation, Variable base, Variable value);

#endif
