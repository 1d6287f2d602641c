#include "script.h"

#include "grammar.h"

#include <stdio.h>

enum { STATEMENTS = 100, DEEPEST_CHOICE = 32 };

static const struct rule *choose(const struct symbol *symbol, int depth, uint64_t *seed) {
    const struct rule *rule = &rules[symbol->first_rule];
    if (depth > DEEPEST_CHOICE)
        return rule;
    uint32_t total = 0;
    for (int i = 0; i < symbol->rule_count; i++)
        total += rule[i].weight;
    for (uint32_t choice = draw(seed, total); choice >= rule->weight; rule++)
        choice -= rule->weight;
    return rule;
}

static void expand(FILE *out, int number, int depth, uint64_t *seed) {
    const struct symbol *symbol = &symbols[number];
    if (number == NAME) {
        fprintf(out, "item_%u ", draw(seed, 1000));
    } else if (number == NUMBER) {
        fprintf(out, "%u ", draw(seed, 10000));
    } else if (number == STRING) {
        fprintf(out, "'text-%u' ", draw(seed, 100000));
    } else if (!symbol->rule_count) {
        fprintf(out, "%.*s ", (int)symbol->length, symbol->spelling);
    } else {
        const struct rule *rule = choose(symbol, depth, seed);
        for (int i = 0; i < rule->length; i++)
            expand(out, rule->right[i], depth + 1, seed);
    }
}

char *write_script(uint64_t seed) {
    char *text = NULL;
    size_t length = 0;
    FILE *out = open_memstream(&text, &length);
    if (!out)
        abort();
    for (int i = 0; i < STATEMENTS; i++) {
        expand(out, rules[ON_QUERY].left, 0, &seed);
        fputs("; ", out);
    }
    if (fclose(out))
        abort();
    return text;
}
