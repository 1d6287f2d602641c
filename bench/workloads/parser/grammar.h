/* The rules, with a number for each symbol. */
#ifndef BENCH_GRAMMAR_H
#define BENCH_GRAMMAR_H

#include "../workload.h"
#include "rules.h"

enum { MOST_SYMBOLS = 128, LONGEST_RULE = 10 };

/* The symbols that are not spelt as in the rules. */
enum { NO_SYMBOL = -1, END_OF_TEXT, NAME, NUMBER, STRING };

struct rule {
    int left, length, right[LONGEST_RULE];
    uint32_t weight;
};

struct symbol {
    const char *spelling;
    size_t length;
    int first_rule, rule_count; /* none for a token */
};

extern struct rule rules[RULES];
extern struct symbol symbols[MOST_SYMBOLS];

void grammar_read(void);

/* NO_SYMBOL if no rule has the word. */
int grammar_find(const char *word, size_t length);

#endif
