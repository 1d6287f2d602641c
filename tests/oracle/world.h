/* What every generated program uses. types.c describes these types to the model. */
#ifndef ORACLE_WORLD_H
#define ORACLE_WORLD_H

#include <ccount.h>
#include <region.h>
#include <setjmp.h>
#include <stdlib.h>
#include <string.h>

union variant {
    struct node *node;
    long number;
    char letter;
#ifdef NESTED_VARIANT
    struct node *nested[1]; /* unused, but rcc now pins a local with this union as a whole */
#endif
};

struct pair {
    struct node *first;
    long key;
    union variant as;
};

typedef struct node *two_pointers[2];
typedef struct pair two_pairs[2];

struct node {
    struct node *link;
    struct node *sameregion same;
    struct node *parentptr up;
    struct node *traditional norefcount root;
    region sameregion home;
    region other;
    two_pairs pairs;
};

/* The generated file defines these two. Its table ends with a NULL `run`. */
extern const struct entry {
    unsigned long seed;
    int twists;
    const char *plan; /* for each block that a sweep of run 0 meets: `f`ree it, `t`ry to, or not */
    void (*run)(void) deletes;
} entries[];
void finish(void) deletes;

/* Which run of the program this is. All but run 0 take a branch that leads to a report. */
extern int twist;
extern jmp_buf landing;

extern unsigned turns[];
#define DRAW(site, digits) ((digits)[turns[site]++ % (sizeof(digits) - 1)] - '0')

/* Regions are numbered from 1 as they are tracked. TRACK lets rcc see where one comes from. */
void track(region r);
region fresh(void);
#define TRACK(creation)                                                                            \
    ({                                                                                             \
        region created = (creation);                                                               \
        track(created);                                                                            \
        created;                                                                                   \
    })

/* Leaves a region to be deleted later. Sweeps then only report that it has gone. */
void let_wait(region r);

/* A cleanup that does nothing with its data. */
void clean_up(void *data);

/* Resets the region with that number, which nothing may hold. Returns 0. */
long reset(int number) deletes;

/* Tries to delete every region and then every checked block, the newest first, and prints the
 * results. Waiting regions are collected before and between. Returns 0. */
long sweep_at(int line) deletes;
#define sweep() sweep_at(__LINE__)

/* These print the number of the region that the (first) pointer points into. */
void see(const void *pointer);
void see_pair(struct pair pair);
void see_node(struct node node);
void see_beside(const void *pointer, long ignored);
void see_pair_beside(long ignored, struct pair pair);

/* Orders elements that begin with a node pointer by that number, downwards. */
int by_rank(const void *left, const void *right);

/* These hide from rcc what becomes of an address, what it points to, and what is called. */
void expose(const void *address);
void *untyped(void *pointer);
extern void *(*indirect_memmove)(void *, const void *, size_t);
extern void (*indirect_free)(void *);

/* Checked blocks are numbered from 0. The macros keep the list of those that are in use. */
void *listed(void *block) nofree;
void *unlisted(void *block) nofree;
#if defined __RCC_CHECK_FREE__ && !defined ORACLE_IS_WORLD
#define LIST(allocation)                                                                           \
    ({                                                                                             \
        void *allocated = (allocation);                                                            \
        listed(allocated);                                                                         \
        allocated;                                                                                 \
    })
#define malloc(size) LIST(malloc(size))
#define calloc(count, size) LIST(calloc(count, size))
#define realloc(block, size) LIST(realloc(unlisted(block), size))
#define free(block) free(unlisted(block))
#define indirect_free(block) indirect_free(unlisted(block))
#define RESIZE(place, size) (unlisted(place), listed(ZREALLOC(place, size)))
#endif

#endif
