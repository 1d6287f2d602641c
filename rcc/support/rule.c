#include "support/rule.h"

#include "support/collections.h"
#include "support/name.h"

const char *rule_name(Rule rule) {
    static const char *const names[] = {[RULE_CONVERSION] = "qualifier-conversion",
                                        [RULE_REDECLARATION] = "qualifier-redeclaration",
                                        [RULE_PLACEMENT] = "qualifier-placement",
                                        [RULE_DELETES] = "deletes"};
    return names[rule];
}

bool levels_read_flag(Levels *levels, const char *word) {
    static const char *const prefixes[] = {
        [LEVEL_ERROR] = "-Werror=", [LEVEL_WARNING] = "-Wno-error=", [LEVEL_IGNORED] = "-Wno-"};
    for (size_t level = 0; level < LENGTH_OF(prefixes); level++) {
        for (size_t rule = 0; rule < RULE_COUNT; rule++) {
            if (is_among(after_prefix(word, prefixes[level]), rule_name((Rule)rule))) {
                levels->of[rule] = (Level)level;
                return true;
            }
        }
    }
    return false;
}

bool levels_allow_misqualified_stores(const Levels *levels) {
    return levels->of[RULE_CONVERSION] != LEVEL_ERROR ||
           levels->of[RULE_REDECLARATION] != LEVEL_ERROR;
}
