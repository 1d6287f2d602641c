/* Numbers the places in the program that allocate and free, so that a trailer can name one. */
#ifndef LIBCCOUNT_SITES_H
#define LIBCCOUNT_SITES_H

#include "ccount/trailer.h"

/* The index of foreign code, and of any site for which the table has no room. */
enum { SITE_UNKNOWN = 0 };

/* Each is "file:line", or the return address of a call through a pointer. */
extern HIDDEN const char *cct_sites[SITES];

static inline size_t cct_likely_index(const char *site) {
    return cct_hash((uintptr_t)site) / (UINT32_MAX / SITES + 1);
}

size_t cct_site_index_slow(const char *site, bool is_code);

static inline size_t cct_site_index(const char *site, bool is_code) {
    size_t index = cct_likely_index(site);
    return __RC_LOAD(cct_sites[index]) == site ? index : cct_site_index_slow(site, is_code);
}

/* The same for a call that only allocates. These leave room for the sites that reports need. */
size_t cct_allocation_site(const char *site);

#define CALLER_INDEX cct_site_index(__builtin_return_address(0), true)

enum { SITE_TEXT = 248 };

/* Writes what reports call a site. False, with an empty text, if it is unknown. */
bool cct_site_text(size_t index, char text[SITE_TEXT]);

#endif
