/* rcc: compiles C with checked regions. The command line becomes options, then a plan, then a
 * build, which runs the C compiler around the translator. All three live in one region. */
#include "driver/build.h"
#include "driver/cleanup.h"
#include "driver/configured.h"
#include "driver/files.h"
#include "driver/process.h"

#include <stdlib.h>

static void run_out_of_memory(void) {
    complain("out of memory");
    exit(STATUS_FAILED);
}

static Status run(region r, int argc, char **argv) deletes {
    const Options *options = options_parse(r, argc, argv);
    if (!options)
        return STATUS_WRONG_USAGE;
    if (options->help || options->version) {
        if (options->help)
            options_print_help();
        else
            puts("rcc (RC) " CONFIGURED_VERSION);
        if (!file_close(stdout, "-"))
            return STATUS_FAILED;
        if (!options->help) /* builds choose flags by the compiler that this names */
            compiler_print_version(r, options->compiler);
        return STATUS_OK;
    }
    const Plan *plan = plan_new(r, options);
    return plan ? build_run(plan, argv[0]) : STATUS_WRONG_USAGE;
}

int main(int argc, char **argv) {
    /* Whole lines, so that the messages of parallel builds do not mix. */
    setvbuf(stderr, NULL, _IOLBF, BUFSIZ);
    cleanup_start();
    region_set_nomem_handler(run_out_of_memory);
    region r = newregion();
    Status status = run(r, argc, argv);
    cleanup_finish();
    deleteregion(r);
    return (int)status;
}
