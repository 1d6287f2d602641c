/* From random premises, the solver and the verifier must each conclude exactly what holds in every
 * way of placing the variables in a small hierarchy. */
#include "suites.h"

#include "rlang/entail.h"
#include "rlang/facts.h"

#include <CUnit/Basic.h>

enum { VARIABLES = 5, PLACES = 6, NOWHERE = PLACES - 1, MOST_PREMISES = 6, ROUNDS = 3000 };

/* The root is 0. There is a chain of three below it, and one more child. */
static const int parents[NOWHERE] = {0, 0, 1, 2, 0};

typedef struct Premise {
    Relation relation;
    Variable x, y;
} Premise;

static bool holds(const int *places, Premise fact) {
    int x = places[fact.x], y = places[fact.y];
    if (fact.relation == IMPLIES)
        return x == NOWHERE || y != NOWHERE;
    if (x == NOWHERE || y == NOWHERE)
        return true;
    while (x != y && x != 0)
        x = parents[x];
    return x == y;
}

static bool holds_in_every_model(const Premise *premises, size_t count, Premise goal) {
    for (int code = 0; code < PLACES * PLACES * PLACES; code++) {
        int places[VARIABLES] = {NOWHERE, 0, code % PLACES, code / PLACES % PLACES,
                                 code / PLACES / PLACES};
        size_t satisfied = 0;
        while (satisfied < count && holds(places, premises[satisfied]))
            satisfied++;
        if (satisfied == count && !holds(places, goal))
            return false;
    }
    return true;
}

static unsigned next_below(unsigned *seed, unsigned bound) {
    *seed = *seed * 1664525U + 1013904223U;
    return (*seed >> 16) % bound;
}

static Premise numbered(unsigned number) {
    return (Premise){number % 2 ? UNDER : IMPLIES, (Variable)(number / 2 % VARIABLES),
                     (Variable)(number / 2 / VARIABLES)};
}

void test_logics_agree_with_models(void) {
    enum { FACTS = 2 * VARIABLES * VARIABLES };
    Facts *facts = facts_new(traditional_region, VARIABLES);
    unsigned seed = 1, disagreements = 0, conclusions = 0;
    for (int round = 0; round < ROUNDS; round++) {
        Premise premises[MOST_PREMISES];
        Theory theory;
        size_t count = 1 + next_below(&seed, MOST_PREMISES);
        facts_set_empty(facts);
        theory_start(&theory, VARIABLES);
        for (size_t i = 0; i < count; i++) {
            Premise premise = premises[i] = numbered(next_below(&seed, FACTS));
            facts_assume(facts, premise.relation, premise.x, premise.y);
            theory_add(&theory, premise.relation, premise.x, premise.y);
        }
        for (unsigned number = 0; number < FACTS; number++) {
            Premise goal = numbered(number);
            bool truth = holds_in_every_model(premises, count, goal);
            conclusions += truth;
            disagreements += truth != facts_have(facts, goal.relation, goal.x, goal.y);
            disagreements += truth != theory_entails(&theory, goal.relation, goal.x, goal.y);
        }
    }
    CU_ASSERT_EQUAL(disagreements, 0);
    CU_ASSERT(conclusions < ROUNDS * FACTS * 9 / 10);
}
