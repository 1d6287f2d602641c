/* The table of sites is a hash table with linear probing. Entries are added atomically and never
 * removed, so it needs no lock. */
#include "ccount/sites.h"

#include "os/os.h"

#include <dlfcn.h>
#include <stdio.h>
#include <string.h>

/* Older versions of glibc keep it in another library. */
#pragma weak dladdr

enum { LONGEST_SEARCH = 64 };

const char *cct_sites[SITES];
static bool is_address[SITES];
static atomic_size_t site_count;

static size_t find_or_add(const char *site, bool is_code, size_t most_sites) {
    for (size_t step = 0; step < LONGEST_SEARCH; step++) {
        size_t index = (cct_likely_index(site) + step) % SITES;
        if (index == SITE_UNKNOWN)
            continue;
        const char *present = LOAD(cct_sites[index]);
        if (!present && site_count >= most_sites)
            break;
        if (!present && __atomic_compare_exchange_n(&cct_sites[index], &present, site, false,
                                                    __ATOMIC_ACQ_REL, __ATOMIC_ACQUIRE)) {
            STORE(is_address[index], is_code);
            site_count++;
            return index;
        }
        if (present == site)
            return index;
    }
    return SITE_UNKNOWN;
}

size_t cct_site_index_slow(const char *site, bool is_code) {
    return find_or_add(site, is_code, SITES);
}

size_t cct_allocation_site(const char *site) {
    return find_or_add(site, false, SITES / 2);
}

/* The length of a site's string. Its library may have been unloaded, so it is read through the
 * system, in pieces that do not cross a page. */
static size_t text_length(uintptr_t site) {
    char piece[256];
    for (size_t length = 0, size;; length += size) {
        size = sizeof piece - (site + length) % sizeof piece;
        if (!rgn_os_peek(piece, site + length, size))
            return length;
        if (memchr(piece, 0, size))
            return length + strlen(piece);
    }
}

/* Copies a site's string. One that is too long loses its start, which matters least. */
static void copy_text(char text[SITE_TEXT], uintptr_t site) {
    size_t length = text_length(site), kept = min_size(length, SITE_TEXT - 1);
    text[rgn_os_peek(text, site + length - kept, kept) ? kept : 0] = '\0';
}

/* Writes a return address as a module and an offset, which addr2line can turn into a line. */
static void describe_code(char text[SITE_TEXT], const char *address) {
    Dl_info module;
    if (dladdr && dladdr(address, &module) && module.dli_fname)
        snprintf(text, SITE_TEXT, "%s+%#tx", module.dli_fname,
                 address - 1 - (const char *)module.dli_fbase);
    else
        snprintf(text, SITE_TEXT, "%p", (const void *)(address - 1));
}

bool cct_site_text(size_t index, char text[SITE_TEXT]) {
    const char *site = LOAD(cct_sites[index]);
    text[0] = '\0';
    if (site && LOAD(is_address[index]))
        describe_code(text, site);
    else if (site)
        copy_text(text, (uintptr_t)site);
    return text[0];
}
