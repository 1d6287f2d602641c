/* flags: --check-free */
/* Where nofree and norefcount may stand, and the conversions that would lose their meaning. */
#include <ccount.h>
#include <region.h>

nofree int leading(void);
static nofree inline int between(void) {
    return 0;
}
char *nofree after_star(void);
int old_style(n)
nofree int n;
{ return n; }
typedef int Counter(void) nofree;
struct table {
    nofree int (*rows[2])(void);
    int (*last)(void) nofree;
};

nofree int number;              /* error: 'nofree' applies only to a function or a pointer to one */
int(*misplaced) nofree(void);   /* error: 'nofree' cannot stand here */
int in_expression = 1 nofree;   /* error: 'nofree' cannot stand here */
void both(void) deletes nofree; /* error: cannot be both */
void both_again(void) nofree deletes; /* error: cannot be both */
nofree void both_apart(void) deletes; /* error: cannot be both */

void takes(Counter *counter);
void takes(int (*counter)(void)); /* error: disagree about 'nofree' */

static int inferred(void) {
    return 0;
}

void convert(int (*plain)(void), Counter *promising, struct table *table, int choice) {
    plain = promising;
    promising = choice ? leading : between;
    promising = choice ? inferred : choice > 1 ? &inferred : NULL;
    promising = promising ?: inferred;
    promising = (Counter *)plain;
    promising = NULL;
    table->rows[0] = table->last = promising;
    promising = plain;                      /* error: adds 'nofree' */
    promising = choice ? promising : plain; /* error: adds 'nofree' */
    promising = choice ? inferred : plain;  /* error: adds 'nofree' */
    table->rows[1] = plain;                 /* error: adds 'nofree' */
    int (**slot)(void) = &table->last;      /* error: adds 'nofree' */
}

void deletes_a_region(region r) nofree {
    deleteregion(r); /* error: may delete a region */
}

typedef char *Text;
struct cache {
    Text norefcount texts[4];
    char *traditional norefcount name;
};
norefcount int count; /* error: 'norefcount' applies only to a pointer type */
extern char *norefcount cached;
char *cached; /* error: disagree about 'norefcount' */

void point(struct cache *cache, char **plain) {
    char *norefcount *slot = cache->texts;
    void *untyped = slot;
    *plain = *slot;
    plain = (char **)slot;
    plain = slot; /* error: pointers to norefcount slots and to others do not convert */
    slot = plain; /* error: do not convert */
}
