/* The dialect's rules whose errors can be lowered to warnings, by flags in gcc's style. */
#ifndef RCC_SUPPORT_RULE_H
#define RCC_SUPPORT_RULE_H

#include <stdbool.h>

typedef enum {
    RULE_CONVERSION,
    RULE_REDECLARATION,
    RULE_PLACEMENT,
    RULE_DELETES,
    RULE_COUNT,
} Rule;

typedef enum { LEVEL_ERROR, LEVEL_WARNING, LEVEL_IGNORED } Level;

/* All zeroes makes each an error. */
typedef struct Levels {
    Level of[RULE_COUNT];
    bool allows_callbacks; /* a conversion may drop `deletes` */
} Levels;

const char *rule_name(Rule rule);

/* Applies -Werror=NAME, -Wno-error=NAME or -Wno-NAME. False for any other word. */
bool levels_read_flag(Levels *levels, const char *word);

/* Whether some file of the program may store to a slot as if it had another qualifier, or none. */
bool levels_allow_misqualified_stores(const Levels *levels);

#endif
