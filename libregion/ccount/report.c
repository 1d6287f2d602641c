/* Prints the reports of bad frees. The first fault of each kind at a site gets a full report, and
 * later ones add to its tally. A summary of the tallies is printed at exit. */
#include "ccount/report.h"

#include "ccount/sites.h"
#include "os/lock.h"
#include "os/options.h"
#include "os/stop.h"
#include "report/report.h"

#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_SUMMARISED = 20 };

struct report {
    __rc_total tally;
    enum cct_fault fault;
    char site[SITE_TEXT];
};

__rc_total *cct_tallies[FAULTS][SITES];

static struct report reports[FAULTS * SITES];
static size_t report_count;

/* The summary of a child of fork leaves out what its parent did. */
void cct_report_restart(void) {
    for (size_t i = 0; i < report_count; i++)
        reports[i].tally = 0;
}

/* Reports are matched by the text of their site. A line of a header is a different site in each
 * file that includes it, but should be reported once. */
static struct report *find_report(enum cct_fault fault, const char *site) {
    for (size_t i = 0; i < report_count; i++)
        if (reports[i].fault == fault && strcmp(reports[i].site, site) == 0)
            return &reports[i];
    return NULL;
}

/* Tallies a fault. If it is the first of its kind at its site, returns the site's text with
 * LOCK_REPORT held, and the caller prints the report and calls `end`. Otherwise returns null. */
static const char *begin(enum cct_fault fault, size_t site) {
    if (cct_is_repeat(fault, site))
        return NULL;
    char text[SITE_TEXT];
    if (!cct_site_text(site, text))
        strcpy(text, "foreign code"); /* NOLINT(clang-analyzer-security.insecureAPI.strcpy) */
    rgn_lock(LOCK_REPORT);
    struct report *report = LOAD(cct_tallies[fault][site]) ? NULL : find_report(fault, text);
    bool is_first = !report && !LOAD(cct_tallies[fault][site]);
    if (is_first) {
        report = &reports[report_count++];
        report->fault = fault;
        memcpy(report->site, text, sizeof text);
    }
    if (report)
        STORE(cct_tallies[fault][site], &report->tally);
    cct_is_repeat(fault, site);
    if (is_first)
        return report->site;
    rgn_unlock(LOCK_REPORT);
    return NULL;
}

static void end(int error) {
    rgn_unlock(LOCK_REPORT);
    if (rgn_options()->bad_free == BAD_FREE_ABORT)
        abort();
    errno = error;
}

void cct_print_block_at(uintptr_t address) {
    struct cct_block block = cct_block_at(address);
    char site[SITE_TEXT];
    rgn_print("block %p", (void *)block.start);
    if (block.size && cct_site_text(cct_site(block), site))
        rgn_print(" (allocated at %s)", site);
}

void cct_report_held(const struct cct_call *call, struct cct_block block) {
    int error = errno;
    const char *site = begin(FAULT_HELD, call->site);
    if (!site)
        return;
    rgn_print_start(site);
    rgn_print("bad %s of ", call->function);
    cct_print_block_at(block.start);
    rgn_print(": it is still in use\n");
    rgn_list_range_holders(cct_range(block), call->frame);
    end(error);
}

void cct_report_not_live(const struct cct_call *call, uintptr_t address) {
    int error = errno;
    struct cct_block block = cct_block_at(address);
    bool is_double = block.start == address;
    const char *site = begin(is_double ? FAULT_DOUBLE : FAULT_INVALID, call->site);
    if (!site)
        return;
    rgn_print_start(site);
    if (is_double) {
        rgn_print("double %s of ", call->function);
        cct_print_block_at(address);
        rgn_print(": it has been freed already");
    } else if (block.size) {
        rgn_print("invalid %s of %p: it is %zu bytes into ", call->function, (void *)address,
                  (size_t)(address - block.start));
        cct_print_block_at(address);
    } else if (__rc_owner(address)) {
        rgn_print("invalid %s of %p: it belongs to region %p", call->function, (void *)address,
                  (void *)__rc_owner(address));
    } else {
        rgn_print("invalid %s of %p: it is not from malloc, or has been freed already",
                  call->function, (void *)address);
    }
    rgn_print("\n");
    end(error);
}

void cct_report_watch(const char *local) {
    int error = errno;
    if (!begin(FAULT_HELD, cct_site_index(local, false)))
        return;
    rgn_print_start(NULL);
    rgn_print("bad free: longjmp came back to the local %s, whose block has been freed\n", local);
    end(error);
}

static const char *plural(uint64_t count) {
    return count == 1 ? "" : "s";
}

/* The report that follows `after` in order of falling tallies, or the first if that is null. */
static struct report *most_frequent(const struct report *after) {
    struct report *best = NULL;
    for (struct report *report = reports; report < reports + report_count; report++) {
        bool is_later = !after || report->tally < after->tally ||
                        (report->tally == after->tally && report > after);
        if (report->tally && is_later && (!best || report->tally > best->tally))
            best = report;
    }
    return best;
}

/* In a static link, the priority lets the program's own destructors go first. */
__attribute__((destructor(101))) static void summarise(void) {
    static const char *const kinds[] = {"", " (double)", " (invalid)"};
    if (!LOAD(report_count))
        return;
    rgn_lock(LOCK_REPORT);
    uint64_t total = 0;
    size_t sites = 0;
    for (size_t i = 0; i < report_count; i++) {
        total += reports[i].tally;
        sites += reports[i].tally != 0;
    }
    if (total) {
        rgn_print_start(NULL);
        rgn_print("%" PRIu64 " bad free%s at %zu site%s\n", total, plural(total), sites,
                  plural(sites));
    }
    const struct report *report = NULL;
    for (size_t i = 0; i < MOST_SUMMARISED && (report = most_frequent(report)); i++)
        rgn_print("  %" PRIu64 " at %s%s\n", (uint64_t)report->tally, report->site,
                  kinds[report->fault]);
    if (sites > MOST_SUMMARISED)
        rgn_print("  and fewer at each of the others\n");
    rgn_unlock(LOCK_REPORT);
}
