/* Designators, ranges, GNU's older spellings, and elided braces. */
/* flags: -Wno-missing-braces -Wno-missing-field-initializers -Wno-override-init -Wno-gnu-designator */
#include "show.h"

struct cell { int number; const char *text; };
struct sheet { char title[6]; struct cell cells[3]; union { int count; const char *note; } extra; };
enum { LAST = 5 };

static const char *sparse[] = {[LAST] = "last", [1 ... 2] = "range", "next", ['\0'] = "first"};
static struct sheet saved;

static void show(const struct sheet *sheet)
{
    saved = *sheet;
    SHOW_TEXT(saved.title);
    for (int i = 0; i < 3; i++) {
        SHOW(saved.cells[i].number);
        SHOW_TEXT(saved.cells[i].text ? saved.cells[i].text : "none");
    }
}

int main(int argc, char **argv)
{
    const char *text = argv ? "text" : "";
    struct cell cell = {argc, text};
    struct sheet flat = {"flat", 1, text, 2, text + 1, 3};
    struct sheet resumed = {.cells[1].text = text, 7, text + 2, .title = {"again"}, .extra.note = text};
    struct sheet whole = {"whole", cell, cell, .cells[2] = cell};
    struct sheet old = {title: "old", cells: {[2] {number: 9}}};
    struct sheet ranged = {.cells = {[0 ... 2] = {4, text}, [1].number = 5}};
    struct cell unsized[] = {1, text, [3] = 2, text, 3};
    const char *braced = {text};
    show(&flat);
    show(&resumed);
    show(&whole);
    show(&old);
    show(&ranged);
    SHOW(sizeof sparse / sizeof *sparse + sizeof unsized / sizeof *unsized);
    SHOW_TEXT(sparse[3]);
    SHOW_TEXT(braced);
}
