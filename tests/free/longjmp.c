/* The locals that a longjmp leaves hold no block, and do not hide what takes their place. */
#include "scenarios.h"
#include <alloca.h>
#include <setjmp.h>

enum { WORDS = 20 };

static jmp_buf handler;
static volatile size_t words = WORDS;

static void left_from_sibling_block(void) deletes {
    static struct node *norefcount node;
    {
        struct node *unused = NULL;
        use(&unused);
        if (setjmp(handler)) {
            free(node);
            return;
        }
    }
    struct node *nodes[WORDS] = {NULL, node = new_node(NULL, 1)};
    use(nodes);
    longjmp(handler, 1);
}

static void held_in_place_of_left_array(void) deletes {
    struct node **block;
    {
        struct node *brief = NULL;
        use(&brief);
        if (!setjmp(handler)) {
            struct node *left[words];
            use(left);
            longjmp(handler, 1);
        }
        block = alloca(WORDS * sizeof *block);
        block[WORDS / 2] = new_node(NULL, 1);
    }
    free(block[WORDS / 2]);
}

RUN_SCENARIOS(GOOD(left_from_sibling_block), STOPS(held_in_place_of_left_array, "from alloca"))
