/* To refute UNDER(x, y), take x and y not null, and null every variable that they do not force to
 * be otherwise: premises about null variables hold for free. The fact then fails exactly if no
 * chain of UNDER premises leads from x to y through the rest. */
#include "rlang/entail.h"

void theory_start(Theory *theory, size_t count) {
    theory->count = count;
    theory->is_complete = false;
    for (size_t x = 0; x < count; x++)
        theory->implies[x] = theory->under[x] = 0;
}

void theory_add(Theory *theory, Relation relation, Variable x, Variable y) {
    if (x == NO_VARIABLE)
        return;
    VariableSet *premises = relation == IMPLIES ? &theory->implies[x] : &theory->under[x];
    theory->is_complete &= (set_of(y) & ~*premises) == 0;
    *premises |= set_of(y);
}

void theory_add_facts(Theory *theory, const Facts *facts) {
    theory->is_complete = false;
    for (size_t x = 0; x < facts->count; x++) {
        theory->implies[x] |= facts_row(facts, IMPLIES, x);
        theory->under[x] |= facts_row(facts, UNDER, x);
    }
}

void theory_add_all(Theory *theory, const Theory *other) {
    theory->is_complete = false;
    for (size_t x = 0; x < theory->count; x++) {
        theory->implies[x] |= other->implies[x];
        theory->under[x] |= other->under[x];
    }
}

/* Every search takes in ROOT: it is not null, and is above all regions. */
static VariableSet reachable(const VariableSet *edges, Variable start, VariableSet allowed) {
    VariableSet seen = set_of(start) | set_of(ROOT);
    for (VariableSet pending = seen; pending;) {
        VariableSet found = edges[set_take(&pending)] & allowed & ~seen;
        seen |= found;
        pending |= found;
    }
    return seen;
}

static void complete(Theory *theory) {
    if (theory->is_complete)
        return;
    VariableSet all = set_below(theory->count), nulls = 0, under[MOST_VARIABLES];
    for (size_t x = 0; x < theory->count; x++) {
        VariableSet forced = reachable(theory->implies, (Variable)x, all);
        theory->implies[x] = forced & set_of(TOP) ? all : forced;
        nulls |= forced & set_of(TOP) ? set_of((Variable)x) : 0;
    }
    for (size_t x = 0; x < theory->count; x++) {
        VariableSet searched = theory->implies[x],
                    above = reachable(theory->under, (Variable)x, searched);
        under[x] = theory->under[x] | above;
        /* No chain through some of the variables leads further than one through all. */
        VariableSet within_reach = reachable(theory->under, (Variable)x, ~nulls);
        under[x] |= nulls & set_of((Variable)x) ? all : nulls;
        for (VariableSet ys = within_reach & ~under[x]; ys;) {
            Variable y = set_take(&ys);
            VariableSet present = theory->implies[x] | theory->implies[y];
            if (present != searched)
                above = reachable(theory->under, (Variable)x, searched = present);
            under[x] |= set_of(y) & above;
        }
    }
    for (size_t x = 0; x < theory->count; x++)
        theory->under[x] = under[x];
    theory->is_complete = true;
}

bool theory_entails(Theory *theory, Relation relation, Variable x, Variable y) {
    complete(theory);
    if (x != NO_VARIABLE && y != NO_VARIABLE)
        return (relation == IMPLIES ? theory->implies[x] : theory->under[x]) & set_of(y);
    /* Such a variable may be null, or in a region of its own just below the root. */
    if (theory->implies[ROOT] & set_of(TOP))
        return true;
    if (x != NO_VARIABLE)
        return theory->implies[x] & set_of(TOP);
    return (relation == IMPLIES ? theory->implies[ROOT] : theory->under[ROOT]) & set_of(y);
}

static bool are_premises(const Theory *theory, const Facts *facts) {
    VariableSet missing = 0;
    for (size_t x = 0; x < facts->count; x++)
        missing |= (facts_row(facts, IMPLIES, x) & ~theory->implies[x]) |
                   (facts_row(facts, UNDER, x) & ~theory->under[x]);
    return !missing;
}

bool theory_entails_facts(Theory *theory, const Facts *facts) {
    if (!are_premises(theory, facts))
        complete(theory);
    return are_premises(theory, facts);
}

void theory_eliminate(Theory *theory, VariableSet variables) {
    variables &= set_below(theory->count);
    if (!variables)
        return;
    complete(theory);
    for (size_t x = 0; x < theory->count; x++) {
        VariableSet kept = variables & set_of((Variable)x) ? 0 : ~variables;
        theory->implies[x] &= kept;
        theory->under[x] &= kept;
    }
    theory->is_complete = false;
}
