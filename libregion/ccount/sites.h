/* A site is a place in the program that allocates or frees. This gives each a small index, which
 * fits in a block's trailer and selects its tally of bad frees. */
#ifndef LIBCCOUNT_SITES_H
#define LIBCCOUNT_SITES_H

#include "ccount/trailer.h"

/* The index of foreign code, and of any site for which the table has no room. */
enum { SITE_UNKNOWN = 0 };

/* The sites, by index. Each is a string "file:line", or the return address of a call made through a
 * pointer to a function. */
extern HIDDEN const char *cct_sites[SITES];

/* Where the search for a site starts. */
static inline size_t cct_likely_index(const char *site) {
    return cct_hash((uintptr_t)site) / (UINT32_MAX / SITES + 1);
}

size_t cct_site_index_slow(const char *site, bool is_code);

/* The index of a site, which is added if it is new. `is_code` says that it is a return address. */
static inline size_t cct_site_index(const char *site, bool is_code) {
    size_t index = cct_likely_index(site);
    return __RC_LOAD(cct_sites[index]) == site ? index : cct_site_index_slow(site, is_code);
}

/* The same for a call that only allocates. Such sites may fill only half the table, so that there
 * is room for those that free, which reports need more. */
size_t cct_allocation_site(const char *site);

#define CALLER_INDEX cct_site_index(__builtin_return_address(0), true)

enum { SITE_TEXT = 248 };

/* Writes what reports call a site. False, with an empty text, if it is unknown. */
bool cct_site_text(size_t index, char text[SITE_TEXT]);

#endif
