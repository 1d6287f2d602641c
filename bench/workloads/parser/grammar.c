#include "grammar.h"

enum { SLOTS = 4 * MOST_SYMBOLS };

struct rule rules[RULES];
struct symbol symbols[MOST_SYMBOLS];
static int symbol_count;
static struct symbol *slots[SLOTS];

static struct symbol **slot_of(const char *word, size_t length) {
    size_t i = hash_text(word, length) % SLOTS;
    while (slots[i] &&
           (slots[i]->length != length || memcmp(slots[i]->spelling, word, length) != 0))
        i = (i + 1) % SLOTS;
    return &slots[i];
}

int grammar_find(const char *word, size_t length) {
    const struct symbol *symbol = *slot_of(word, length);
    return symbol ? (int)(symbol - symbols) : NO_SYMBOL;
}

/* Numbers the first word of `*text`, and steps over it. */
static int read_symbol(const char **text) {
    size_t length = strcspn(*text, " ");
    struct symbol **slot = slot_of(*text, length);
    if (!*slot) {
        if (symbol_count == MOST_SYMBOLS)
            abort();
        *slot = &symbols[symbol_count++];
        **slot = (struct symbol){.spelling = *text, .length = length};
    }
    *text += length + strspn(*text + length, " ");
    return (int)(*slot - symbols);
}

static void read_rule(enum rule_name name, uint32_t weight, const char *text) {
    struct rule *rule = &rules[name];
    rule->weight = weight;
    rule->left = read_symbol(&text);
    if (!symbols[rule->left].rule_count++)
        symbols[rule->left].first_rule = name;
    while (*text) {
        if (rule->length == LONGEST_RULE)
            abort();
        rule->right[rule->length++] = read_symbol(&text);
    }
}

void grammar_read(void) {
    for (const char *fixed = "$ name number string"; *fixed;)
        read_symbol(&fixed);
#define READ_RULE(name, weight, text) read_rule(name, weight, text);
    EACH_RULE(READ_RULE)
}
