/* Marks must not outlive the memory that they describe. These hooks clear them when the pool maps
 * new memory, and when a thread leaves its stack and its thread-locals behind. */
#include "slots/activate.h"

#include "memory/map.h"
#include "memory/pool.h"
#include "slots/marks.h"
#include "slots/pending.h"
#include "threads/window.h"

#include <link.h>

static void prepare_mapping(uintptr_t start, size_t size) {
    /* Foreign code may have unmapped marked memory here. */
    rgn_forget(start, size);
}

static int release_thread_locals(struct dl_phdr_info *module, size_t size, void *context) {
    (void)size;
    (void)context;
    for (size_t i = 0; i < module->dlpi_phnum; i++)
        if (module->dlpi_phdr[i].p_type == PT_TLS && module->dlpi_tls_data)
            rgn_release((uintptr_t)module->dlpi_tls_data, module->dlpi_phdr[i].p_memsz);
    return 0;
}

/* The stack will be reused with its contents, which a recount would take for references. */
static void forget_stack(struct rgn_thread *thread) {
    rgn_forget(thread->stack.start, thread->stack.end - thread->stack.start);
    rgn_window_close(thread);
}

static void end_thread(void) {
    dl_iterate_phdr(release_thread_locals, NULL);
    forget_stack(&rgn_self);
}

void rgn_activate(void) {
    static const struct rgn_thread_hooks hooks = {.end = end_thread, .lose = forget_stack};
    rgn_thread_hook(STAGE_MARKS, &hooks);
    rgn_pool_hook(prepare_mapping);
    rgn_map_activate();
    /* The escaping locals that are in scope by now are in no window. */
    rgn_thread_each(rgn_window_alarm);
}

void rgn_activate_with_blocks(const struct rgn_blocks *blocks) {
    /* A free must find every pointer counted. */
    rgn_pending_count_all();
    if (!__rc_active())
        rgn_map_flatten();
    rgn_window_forbid();
    STORE(rgn_blocks, blocks);
    rgn_activate();
}
