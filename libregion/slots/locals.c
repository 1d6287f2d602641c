#include "slots/locals.h"

#include "os/stop.h"
#include "os/words.h"
#include "slots/blocks.h"
#include "slots/marks.h"
#include "threads/window.h"

/* Another thread may be storing to the slot, through a pointer that it was given. */
__attribute__((no_sanitize("address", "thread"))) static uintptr_t racy_value(uintptr_t slot) {
    return *(const volatile uintptr_t *)slot;
}

/* If that other thread sets the mark first, its own count stands. */
/* NOLINTNEXTLINE(readability-non-const-parameter): it does not see the builtin write */
static void count_slot(uintptr_t slot, unsigned char *mark) {
    region target = __rc_owner(racy_value(slot));
    unsigned char local = __RC_MARK_LOCAL, counted = target ? target->tag : 0;
    if (target) {
        __rc_note_slot(target, slot);
        rgn_count_gain(target, &target->stored, __rc_weight(slot));
    }
    if (IS_SINGLE_THREADED)
        *mark = counted;
    else if (!__atomic_compare_exchange_n(mark, &local, counted, false, __ATOMIC_ACQ_REL,
                                          __ATOMIC_ACQUIRE) &&
             target)
        rgn_count_lose(target, &target->stored, __rc_weight(slot));
}

/* A word that the local fills only in part may still have a dead local's mark. */
static void count_local(const struct __rc_root *root) {
    uintptr_t start = root->address, end = (start + rgn_local_size(root)) / WORD * WORD;
    FOR_EACH_MARK (slot, start, end) {
        unsigned char *mark = &__rc_marks(slot)[__RC_MARK_INDEX(slot)];
        if (LOAD(*mark) == __RC_MARK_LOCAL)
            count_slot(slot, mark);
    }
}

/* A signal handler may have come before a new root was filled in. */
static inline bool is_local(const struct __rc_root *root) {
    return root->shape && root->shape->kind == __RC_ROOT_LOCAL;
}

void rgn_locals_guard(void) {
    size_t height = __rc_self.roots.height;
    for (size_t position = rgn_self.guarded; position < height; position += ROOT_WORDS) {
        struct __rc_root *root = rgn_root_at(position);
        root->notes[CEILING_BEFORE] =
            rgn_window_lower(CEILING_LOCALS, is_local(root) ? root->address : UINTPTR_MAX);
        rgn_self.guarded = position + ROOT_WORDS;
    }
    rgn_window_set_guard(rgn_self.guarded);
}

static void unguard(size_t position) {
    if (position >= rgn_self.guarded)
        return;
    rgn_window_restore(CEILING_LOCALS, rgn_root_at(position)->notes[CEILING_BEFORE]);
    rgn_self.guarded = position;
}

/* What a signal handler has guarded is guarded afresh, since it may have misread a root. */
void rgn_locals_count_escaping(void) {
    size_t height = __rc_self.roots.height;
    rgn_window_take_alarm();
    unguard(rgn_self.counted);
    rgn_locals_guard();
    for (size_t position = rgn_self.counted; position < height; position += ROOT_WORDS)
        if (rgn_self.shadow && is_local(rgn_root_at(position)))
            count_local(rgn_root_at(position));
    rgn_self.counted = height;
}

void rgn_locals_count_slow(void) {
    /* The caller may be libccount, within a call of free that the search would make again. */
    if (!rgn_blocks)
        rgn_window_find_stack();
    rgn_locals_count_escaping();
    rgn_pins_close();
}

void __rc_share_locals(int starts_thread) {
    if (rgn_self.shadow && rgn_self.counted < __rc_self.roots.height &&
        (starts_thread || !IS_SINGLE_THREADED))
        rgn_locals_count_escaping();
}

static inline bool is_in_page(uintptr_t value, size_t watch, void *page) {
    (void)watch;
    return __rc_same_page(value, (uintptr_t)page);
}

bool rgn_locals_may_hold_slow(uintptr_t page) {
    enum { FEW_ROOTS = 4 };
    if (rgn_pins_unclosed() > FEW_ROOTS * ROOT_WORDS || !rgn_self.stack.end)
        return true;
    for (size_t i = rgn_self.counted; i < __rc_self.roots.height; i += ROOT_WORDS)
        if (rgn_root_at(i)->shape->kind == __RC_ROOT_LOCAL)
            return true;
    return rgn_any_loose_pin(is_in_page, (void *)page);
}

void rgn_locals_guard_stray(void) {
    size_t height = __rc_self.roots.height;
    rgn_root_at(height - ROOT_WORDS)->notes[LOCAL_STRAY_BEFORE] = rgn_self.stray;
    rgn_self.stray = height;
    rgn_window_set_guard(height);
}

/* The locals that a foreign longjmp left within a function's callees lie below its own. */
static void pop_local(struct rgn_thread *thread, size_t position, bool are_own) {
    const struct __rc_root *root = rgn_root_in(thread->shared, position);
    bool is_stray = thread->stray == position + ROOT_WORDS, is_guarded = position < thread->guarded;
    if (is_stray)
        thread->stray = root->notes[LOCAL_STRAY_BEFORE];
    if ((is_stray || is_guarded) && root->address)
        (are_own && rgn_is_on_live_stack(root->address) ? rgn_release : rgn_forget)(
            root->address, rgn_local_size(root));
}

static void pop(struct rgn_thread *thread, size_t position, bool are_own) {
    if (thread->pins.closed > position)
        rgn_pins_reopen(thread, position);
    /* A signal handler may have guarded roots just as they were being popped. */
    size_t guarded = min_size(thread->guarded, thread->shared->roots.height);
    for (size_t top = max_size(guarded, thread->stray); top > position;)
        if (is_local(rgn_root_in(thread->shared, top -= ROOT_WORDS)))
            pop_local(thread, top, are_own);
    if (thread == &rgn_self)
        unguard(position);
    thread->counted = min_size(thread->counted, position);
    thread->shared->roots.height = min_size(thread->shared->roots.height, position);
}

/* Coroutines share one stack of roots, and so may pop each other's. */
static void pad(size_t position) {
    static const struct __rc_shape empty = {__RC_ROOT_EMPTY, NULL};
    rgn_locals_make_room(&__rc_self.roots, position);
    while (__rc_self.roots.height < position)
        __rc_push(__rc_self.roots.height, 0, &empty);
}

void rgn_locals_pop(size_t position, bool are_own) {
    if (__RC_UNLIKELY(LOAD(__rc_self.guard) == GUARD_ALARM) && rgn_window_take_alarm()) {
        rgn_window_try_find_stack();
        rgn_locals_guard();
    }
    pop(&rgn_self, position, are_own);
    if (__RC_UNLIKELY(__rc_self.roots.height < position))
        pad(position);
    rgn_window_set_guard(max_size(rgn_self.guarded, rgn_self.stray));
}

static void pop_allocas(size_t height, void (*dispose)(uintptr_t start, size_t size)) {
    struct __rc_words *allocas = &__rc_self.allocas;
    for (; allocas->height > height; allocas->height -= ALLOCA_WORDS) {
        const struct rgn_alloca *top = (struct rgn_alloca *)(allocas->words + allocas->height) - 1;
        dispose(top->start, top->size);
        rgn_window_restore(CEILING_ALLOCAS, top->ceiling_before);
    }
}

void __rc_free_allocas(size_t height) {
    pop_allocas(height, rgn_release);
}

void __rc_unwind_allocas(size_t height) {
    pop_allocas(height, rgn_forget);
}

static void lose_thread(struct rgn_thread *thread) {
    struct __rc_thread *shared = thread->shared;
    pop(thread, 0, false);
    const struct rgn_alloca *blocks = (const struct rgn_alloca *)shared->allocas.words;
    for (size_t i = 0; i < shared->allocas.height / ALLOCA_WORDS; i++)
        rgn_forget(blocks[i].start, blocks[i].size);
    rgn_words_free(&shared->roots);
    rgn_words_free(&shared->allocas);
    rgn_pins_discard(&thread->pins);
}

static void end_thread(void) {
    lose_thread(&rgn_self);
}

/* pthread_exit and cancellation leave the roots of the calls that they end. */
static void unwind_thread(void) {
    rgn_locals_pop(0, false);
    __rc_unwind_allocas(0);
}

static bool try_make_room(struct __rc_words *stack, size_t height) {
    static const struct rgn_thread_hooks hooks = {
        .end = end_thread, .lose = lose_thread, .unwind = unwind_thread};
    if (height <= stack->capacity)
        return true;
    rgn_thread_hook(STAGE_LOCALS, &hooks);
    rgn_thread_enlist();
    if (!rgn_words_try_grow(stack, height))
        return false;
    /* A checked free needs the stack, and cannot seek it. */
    if (rgn_blocks)
        rgn_window_find_stack();
    else if (__rc_active())
        rgn_window_try_find_stack();
    return true;
}

void rgn_locals_make_room(struct __rc_words *stack, size_t height) {
    if (!try_make_room(stack, height))
        rgn_out_of_memory();
}

bool rgn_locals_pin(uintptr_t value, const struct __rc_shape *shape) {
    size_t height = __rc_self.roots.height;
    if (!try_make_room(&__rc_self.roots, height + ROOT_WORDS))
        return false;
    __rc_push(height, value, shape);
    return true;
}
