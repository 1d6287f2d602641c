/* flags: --check-free */
/* A nofree function calls only what is declared, known or inferred not to free. */
#define _GNU_SOURCE
#include <assert.h>
#include <ccount.h>
#include <math.h>
#include <region.h>
#include <stdio.h>

int unknown(void);
int promised(void) nofree;
int pure(const char *) __attribute__((pure));
int constant(int) __attribute__((const));

static void drops(void *block) { free(block); }
static void drops_later(void *block) { drops(block); }
static int odd(int n);
static int even(int n) { return n == 0 || odd(n - 1); }
static int odd(int n) { return n != 0 && even(n - 1); }
static void ping(int n);
static void pong(int n) { if (n) ping(n - 1); }
static void ping(int n) { pong(n); drops(NULL); }
static void release(char **text) { free(*text); }
static void forget(char **text) { *text = NULL; }
static int compare(const void *a, const void *b) { return a != b; }

int exported(void) { return 1; }
__attribute__((weak)) int weak(void) { return 1; }
int weak_by_pragma(void) { return 1; }
#pragma weak weak_by_pragma
inline int defined_elsewhere_too(void) { return 1; }
static inline int only_here(void) { return 1; }
void other_name(void *) __attribute__((alias("drops")));

void allowed(char *text, region r, int (*callback)(void) nofree) nofree {
    __attribute__((cleanup(forget))) char *copy = strdup(text);
    assert(strlen(text) + (size_t)sqrtf(2) + (size_t)__builtin_popcount(3));
    memcpy(malloc(4), ralloc(r, int), 4);
    printf("%d", promised() + pure(text) + constant(1) + even(4) + exported() + only_here());
    fprintf(stderr, "%d", callback() + (int)sizeof unknown());
    delayed_free_start();
    allowed(text, r, callback);
    exit(0);
}

void refused(char *text, FILE *file, int (*callback)(void)) nofree {
    size_t size = 0;
    free(text); /* error: this call may free, but 'refused' is declared 'nofree' */
    __builtin_free(text); /* error: may free */
    text = realloc(text, 1); /* error: may free */
    ZFREE(text); /* error: may free */
    ZREALLOC(text, 1); /* error: may free */
    delayed_free_end(); /* error: may free */
    getline(&text, &size, stdin); /* error: may free */
    fclose(stdin); /* error: may free */
    fputs(text, file); /* error: may free */
    qsort(text, 1, 1, compare); /* error: may free */
    bsearch(text, text, 1, 1, compare); /* error: may free */
    unknown(); /* error: may free */
    callback(); /* error: may free */
    drops_later(text); /* error: may free */
    pong(1); /* error: may free */
    weak(); /* error: may free */
    weak_by_pragma(); /* error: may free */
    defined_elsewhere_too(); /* error: may free */
    other_name(text); /* error: may free */
    __attribute__((cleanup(release))) char *copy = NULL; /* error: may free */
    char sized[unknown()]; /* error: may free */
}

int promised_by_an_earlier_declaration(void) nofree;
int promised_by_an_earlier_declaration(void) {
    return unknown(); /* error: may free */
}

void (*inferred)(char **) nofree = forget;
size_t (*known)(const char *) nofree = &strlen;
void (*untrue)(char **) nofree = release; /* error: 'release' may free, but the pointer to it is 'nofree' */
void (*plainly_untrue)(void *) nofree = free; /* error: 'free' may free */

void in_parameter(int array[unknown()]) {} /* error: may delete or free in a parameter's length */
int in_operand(void) { return sizeof *(int (*)[unknown()])0; } /* error: in an operand of variable size */
