/* libregion from plain C, without rcc: prints the longest word of each line of standard input,
 * and then the longest of all.
 *
 * Each line gets a region. The one pointer that outlives a line is stored with REGION_STORE, so
 * the library knows which region is still wanted and frees the others.
 *
 *     cc plain.c -o plain -lregion && ./plain <FILE
 */
#include <ctype.h>
#include <region.h>
#include <stdbool.h>
#include <stdio.h>
#include <string.h>

struct word {
    struct word *next;
    const char *text;
};

static const char *record = "";

static struct word *split_words(region r, const char *line) {
    struct word *words = NULL, **end = &words;
    while (*line) {
        size_t length = 0;
        while (isalpha((unsigned char)line[length]))
            length++;
        if (length > 0) {
            *end = ralloc(r, struct word);
            (*end)->text = rstrndup(r, line, length);
            end = &(*end)->next;
        }
        line += length > 0 ? length : 1;
    }
    return words;
}

static const char *longest_word(const struct word *words) {
    const char *longest = "";
    for (; words; words = words->next)
        if (strlen(words->text) > strlen(longest))
            longest = words->text;
    return longest;
}

/* Returns NULL at the end of the input. */
static const char *read_line(region r) {
    REGION_ARRAY(char) line = {0};
    int next = getchar();
    if (next == EOF)
        return NULL;
    for (; next != EOF && next != '\n'; next = getchar())
        *rarraypush(r, &line) = (char)next;
    *rarraypush(r, &line) = '\0';
    return line.items;
}

/* Returns whether there was a line. */
static bool handle_line(region r) {
    const char *line = read_line(r);
    if (!line)
        return false;
    const char *longest = longest_word(split_words(r, line));
    puts(longest);
    if (strlen(longest) > strlen(record))
        REGION_STORE(record, longest);
    return true;
}

int main(void) {
    for (bool more = true; more;) {
        region r = newregion();
        more = handle_line(r);
        /* deleteregion would stop the program if `record` now points into r. This waits. */
        region_delete_later(r);
        region_collect();
    }
    printf("longest: %s\n", record);
}
