#include "slots/context.h"

#include "os/words.h"
#include "slots/blocks.h"
#include "slots/locals.h"
#include "slots/marks.h"
#include "threads/window.h"

#include <alloca.h>

struct suspended_pin {
    uintptr_t value; /* a counted slot */
    const char *name;
    uintptr_t seal; /* tells a report that the name is one */
};

struct context {
    uintptr_t *words; /* its roots, and then its blocks from alloca */
    size_t root_words, alloca_words;
    size_t guarded, counted, stray;
    struct rgn_ceilings ceilings;
    struct suspended_pin *pins;
    size_t pin_count;
};

/* A longjmp may resume the native context, and its landing overwrites the frame that suspended it.
 * So this one is kept off the stack. */
static __RC_THREAD_LOCAL struct context native;
static __RC_THREAD_LOCAL struct __rc_words native_words;

static uintptr_t seal_for(uintptr_t slot) {
    return slot ^ ~(uintptr_t)0x2545f491;
}

const char *rgn_context_pin_name(uintptr_t slot) {
    struct suspended_pin pin = {0};
    return rgn_os_peek(&pin, slot, sizeof pin) && pin.seal == seal_for(slot) ? pin.name : NULL;
}

/* The pins that need a slot. They are only counted if there is nowhere to put them yet. */
struct pin_list {
    struct suspended_pin *pins;
    size_t count;
    region last; /* a recursion pins one region many times over, and one slot will do */
};

static void list_pin(uintptr_t value, const char *name, void *context) {
    struct pin_list *list = context;
    value = __rc_under_memcheck ? __rc_as_if_set(value) : value;
    region target = __rc_owner(value);
    if (target ? target == list->last : !rgn_block_tag(value))
        return;
    list->last = target;
    if (list->pins) {
        struct suspended_pin *pin = &list->pins[list->count];
        *pin = (struct suspended_pin){value, name, seal_for((uintptr_t)pin)};
        rgn_count_slot((uintptr_t)pin, value);
    }
    list->count++;
}

static void copy_words(uintptr_t *to, const uintptr_t *from, size_t count) {
    if (count)
        memcpy(to, from, count * WORD);
}

static void end_thread(void) {
    rgn_words_free(&native_words);
}

static uintptr_t *room_for_native(size_t words) {
    static const struct rgn_thread_hooks hooks = {.end = end_thread};
    if (words > native_words.capacity) {
        rgn_thread_hook(STAGE_CONTEXTS, &hooks);
        rgn_words_grow(&native_words, words);
    }
    return native_words.words;
}

/* Leaves the thread with no roots, which is how a new coroutine finds it. */
OUT_OF_LINE static void suspend(struct context *context) {
    size_t pin_bytes = context->pin_count * sizeof *context->pins;
    if (pin_bytes)
        rgn_prepare_marks((uintptr_t)context->pins, pin_bytes);
    rgn_locals_count_escaping();
    context->ceilings = rgn_window_shut();
    rgn_forget((uintptr_t)context->pins, pin_bytes);
    if (pin_bytes)
        rgn_roots_visit_pins(list_pin, &(struct pin_list){.pins = context->pins});
    rgn_pins_reopen(&rgn_self, 0);

    context->root_words = __rc_self.roots.height;
    context->alloca_words = __rc_self.allocas.height;
    copy_words(context->words, __rc_self.roots.words, context->root_words);
    if (context->alloca_words)
        copy_words(context->words + context->root_words, __rc_self.allocas.words,
                   context->alloca_words);
    context->guarded = rgn_self.guarded;
    context->counted = rgn_self.counted;
    context->stray = rgn_self.stray;
    rgn_self.guarded = rgn_self.counted = rgn_self.stray = 0;
    __rc_self.roots.height = __rc_self.allocas.height = 0;
    rgn_window_set_guard(0);
    if (context == &native)
        rgn_self.native_floor = (uintptr_t)__builtin_frame_address(0);
    __rc_self.is_away = true;
}

/* Any roots that the thread has are those of a context that left without being suspended. The
 * caller then gives up the slots of the pins. */
OUT_OF_LINE static void resume(const struct context *context) {
    rgn_locals_pop(0, false);
    __rc_unwind_allocas(0);
    rgn_locals_make_room(&__rc_self.roots, context->root_words);
    rgn_locals_make_room(&__rc_self.allocas, context->alloca_words);
    copy_words(__rc_self.roots.words, context->words, context->root_words);
    if (context->alloca_words)
        copy_words(__rc_self.allocas.words, context->words + context->root_words,
                   context->alloca_words);
    __rc_self.roots.height = context->root_words;
    __rc_self.allocas.height = context->alloca_words;
    rgn_self.guarded = context->guarded;
    rgn_self.counted = context->counted;
    rgn_self.stray = context->stray;
    rgn_window_set_guard(max_size(context->guarded, context->stray));
    if (context == &native) {
        rgn_self.native_floor = 0;
        __rc_self.is_away = false;
    }
}

void region_switch_stack(void (*leave)(void *), void *data) {
    struct context own, *context = __rc_self.is_away ? &own : &native;
    struct pin_list wanted = {0};
    rgn_roots_visit_pins(list_pin, &wanted);
    size_t words = __rc_self.roots.height + __rc_self.allocas.height;
    size_t pin_bytes = wanted.count * sizeof *wanted.pins;
    context->words = context == &native ? room_for_native(words) : alloca((words + 1) * WORD);
    context->pins = alloca(pin_bytes + WORD);
    context->pin_count = wanted.count;
    suspend(context);
    leave(data);
    resume(context);
    for (size_t i = 0; i < wanted.count; i++)
        context->pins[i].seal = 0;
    if (pin_bytes)
        rgn_release((uintptr_t)context->pins, pin_bytes);
    rgn_window_reopen(context->ceilings);
}

void __rc_resume_native(void) {
    resume(&native);
    rgn_forget((uintptr_t)native.pins, native.pin_count * sizeof *native.pins);
    rgn_window_reopen(native.ceilings);
}

void region_release_stack(void *stack, size_t size) {
    if (size && __rc_active())
        rgn_release((uintptr_t)stack, size);
}
