/* Anonymous structs and unions, unnamed bit-fields, and structs with no tag. */
#include "show.h"

struct value {
    int : 3;
    unsigned kind : 2;
    int : 0;
    union {
        long number;
        struct {
            const char *start;
            union { const char *end; unsigned length : 9; };
        };
    };
    struct { const char *text; } named, many[2];
};

static struct value saved;
static struct { struct { const char *deep; }; } untagged, twin;

int main(void)
{
    struct value value = {.kind = 1, .start = "start", .end = "end"}, *pointer = &value;
    saved = value;
    SHOW_TEXT(saved.end);
    SHOW(pointer->length = 513 & saved.kind);
    SHOW(saved.length = 7);
    SHOW(saved.length++);
    pointer->named.text = pointer->start;
    saved.many[1] = pointer->named;
    saved.number = 4;
    saved.number *= 2;
    untagged.deep = saved.many[1].text;
    twin = untagged;
    SHOW_TEXT(twin.deep);
    SHOW(saved.number + __builtin_offsetof(struct value, end));
}
