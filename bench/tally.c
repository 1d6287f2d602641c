/* Stands in for the checks of a program translated with --checks=audit, and counts them. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

void tally(const volatile void *slot, const volatile void *value, const char *site,
           const char *name);

static unsigned long removed, kept;

void tally(const volatile void *slot, const volatile void *value, const char *site,
           const char *name) {
    (void)slot;
    (void)value;
    (void)name;
    removed += strstr(site, "removed this check") != NULL;
    kept += strstr(site, "fault in rcc") == NULL;
}

__attribute__((destructor)) static void report(void) {
    fprintf(stderr, "executed: %lu of %lu\n", removed, removed + kept);
}
