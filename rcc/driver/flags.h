/* What rcc knows about the C compiler's flags. */
#ifndef RCC_DRIVER_FLAGS_H
#define RCC_DRIVER_FLAGS_H

#include <stdbool.h>

/* The steps that a flag is for; a set of them is an unsigned. */
enum {
    FOR_PREPROCESSING = 1 << 0,
    FOR_DEPENDENCIES = 1 << 1, /* -MD and its kin */
    FOR_LISTING = 1 << 2,      /* changes what -E prints, which the translator could not read */
    FOR_COMPILING = 1 << 3,
    FOR_LINKING = 1 << 4,
    FOR_ALL = FOR_PREPROCESSING | FOR_COMPILING | FOR_LINKING
};

/* What a flag means to rcc itself. */
typedef enum Role {
    ROLE_NONE,
    ROLE_OUTPUT,
    ROLE_LANGUAGE,
    ROLE_PREPROCESS,
    ROLE_CHECK_SYNTAX,
    ROLE_ASSEMBLY,
    ROLE_OBJECT,
    ROLE_QUERY,
    ROLE_NEEDS_NO_INPUT,
    ROLE_NO_WARNINGS,
    ROLE_INPUT_CHARSET,
    ROLE_STATIC,
    ROLE_PARTIAL_LINK,
    ROLE_DEPENDENCIES,
    ROLE_DEPENDENCY_FILE,
    ROLE_DEPENDENCY_TARGET,
    ROLE_COUNT
} Role;

typedef struct Flag {
    unsigned steps;
    Role role;
    bool takes_next; /* its value is the next word */
    const char *joined_value;
} Flag;

/* Describes a word that begins with '-'. A flag that rcc does not know is for all steps. */
Flag flag_describe(const char *word);

#endif
