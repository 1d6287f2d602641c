/* Packed structs, flexible and empty arrays, and bit-fields beside pointers. */
#include "show.h"
#include <stdlib.h>

struct inner { const char *text; };
struct __attribute__((packed)) packed { char tag; const char *text, *more[2]; struct inner inner; };
struct flexible { int count; const char *words[]; };
struct ancient { const char *first; const char *rest[0]; };
struct flags { unsigned low : 3; const char *text; signed high : 5; _Bool set : 1; };

static struct packed packed[2];
static struct flexible initialised = {2, {"one", "two"}};
static struct flags flags;

int main(void)
{
    struct flexible *heap = malloc(sizeof *heap + 2 * sizeof *heap->words);
    struct ancient *old = malloc(sizeof *old + sizeof *old->rest);
    *heap = initialised;
    heap->words[1] = initialised.words[1];
    *old = (struct ancient){.first = heap->words[1]};
    old->rest[0] = old->first;
    packed[0].text = old->rest[0];
    packed[0].more[1] = packed[0].text++;
    packed[0].inner = (struct inner){packed[0].more[1]};
    packed[0].inner.text += 2;
    packed[1] = packed[0];
    flags = (struct flags){7, packed[1].text, -3, 1};
    flags.low++;
    SHOW_TEXT(packed[1].inner.text);
    SHOW_TEXT(flags.text);
    SHOW(heap->count + flags.low + flags.high + flags.set);
    free(heap);
    free(old);
}
