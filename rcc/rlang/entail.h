/* The verifier's logic. A Theory is a set of premises, and a fact follows from it if no way of
 * giving the variables regions satisfies the premises and not the fact. */
#ifndef RCC_RLANG_ENTAIL_H
#define RCC_RLANG_ENTAIL_H

#include "rlang/program.h"

typedef struct Theory {
    size_t count;
    VariableSet implies[MOST_VARIABLES], under[MOST_VARIABLES];
    bool is_complete; /* every fact that follows is a premise */
} Theory;

void theory_start(Theory *theory, size_t count);

/* For IMPLIES and UNDER. Nothing can be added about NO_VARIABLE. */
void theory_add(Theory *theory, Relation relation, Variable x, Variable y);
void theory_add_facts(Theory *theory, const Facts *facts);
void theory_add_all(Theory *theory, const Theory *other);

/* NO_VARIABLE stands for a variable that no premise mentions. */
bool theory_entails(Theory *theory, Relation relation, Variable x, Variable y);
bool theory_entails_facts(Theory *theory, const Facts *facts);

/* Existential quantification: keeps just what follows about the other variables. */
void theory_eliminate(Theory *theory, VariableSet variables);

#endif
