/* Finds the holders of each region and block among all cells; the model keeps no counts. */
#ifndef ORACLE_HOLDERS_H
#define ORACLE_HOLDERS_H

#include "machine.h"

struct holders {
    int count;
    enum holder last;
    bool in_doubt; /* something holds it on one reading of the language, and not on another */
    bool has_dead_local, has_self_pointer, has_norefcount_pointer;
    bool is_interior, is_one_past; /* the last holder's pointer */
};

/* By target: see target_of. */
extern struct holders holders[MAX_TARGETS];
extern const char *const holder_names[HOLDER_COUNT];

void find_holders(void);

/* Rejects the program if the answer is in doubt. */
bool is_held(int target);

#endif
