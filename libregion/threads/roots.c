/* The slow paths of the root stack and of the stack of alloca blocks.
 *
 * A pin is counted only when a deletion comes, and stays counted until it is popped. So a deletion
 * looks only at the pins that were pushed since the last one. */
#include "threads/roots.h"

#include "os/stop.h"
#include "os/words.h"
#include "slots/blocks.h"
#include "slots/layout.h"
#include "slots/marks.h"
#include "threads/thread.h"

enum { HANDLE_ALIGNMENT = 16 };

static void hook_threads(void);

static void make_room(struct __rc_words *stack, size_t height) {
    if (height <= stack->capacity)
        return;
    hook_threads();
    rgn_thread_enlist();
    rgn_words_grow(stack, height);
}

static uintptr_t *extend(struct __rc_words *stack, size_t count) {
    make_room(stack, stack->height + count);
    return rgn_words_extend(stack, count);
}

/* The record that starts at a position of this thread's stack, if it is of that kind. */
static uintptr_t *record_at(size_t position, uintptr_t kind) {
    const struct __rc_words *roots = &__rc_self.roots;
    bool is_there =
        position + __RC_RECORD <= roots->height && roots->words[position + __RC_ROOT_KIND] == kind;
    return is_there ? &roots->words[position] : NULL;
}

static inline void uncount(uintptr_t pin) {
    if (pin && pin % HANDLE_ALIGNMENT == 0)
        rgn_unanchor((region)pin);
}

/* Coroutines can ask to pop half of a record, whose rest is then left as null pins. */
static void drop_record(uintptr_t *record) {
    if (record[__RC_ROOT_KIND] == __RC_RANGE)
        rgn_forget(record[__RC_ROOT_ADDRESS], record[__RC_ROOT_NUMBER]);
    memset(record, 0, __RC_RECORD * WORD);
}

static inline void unwind(struct __rc_thread *thread, size_t position) {
    uintptr_t *words = thread->roots.words;
    for (size_t top = thread->roots.height; top-- > position;) {
        if (top >= __RC_ROOT_KIND && rgn_is_root_kind(words[top]))
            drop_record(&words[top - __RC_ROOT_KIND]);
        else if (top < thread->counted)
            uncount(words[top]);
    }
    thread->roots.height = min_size(thread->roots.height, position);
    thread->counted = min_size(thread->counted, position);
    thread->indexed = min_size(thread->indexed, position);
}

void __rc_unwind_slow(size_t position) {
    unwind(&__rc_self, position);
}

/* Coroutines, and a longjmp into a scope, can ask for a position above the height. */
void __rc_push_slow(size_t position, size_t count) {
    __rc_unwind(position);
    make_room(&__rc_self.roots, position + count);
    while (__rc_self.roots.height < position)
        rgn_words_push(&__rc_self.roots, 0);
}

void __rc_enter_slow(size_t position, uintptr_t object, size_t size) {
    __rc_push_slow(position, __RC_RECORD);
    rgn_forget(object, size);
}

void __rc_leave_slow(size_t position, uintptr_t object) {
    /* Spares the unwinding a second scan of the same marks. */
    uintptr_t *record = record_at(position, __RC_RANGE);
    if (record && record[__RC_ROOT_ADDRESS] == object)
        record[__RC_ROOT_NUMBER] = 0;
    __rc_unwind(position);
}

struct pinned_object {
    uintptr_t start;
    const char *names;
};

static void pin_slot(const struct __rc_layout *entry, size_t offset, void *context) {
    const struct pinned_object *object = context;
    uintptr_t value = rgn_load_slot(object->start + offset);
    bool holds_blocks = entry->kind != __RC_UNCHECKED && entry->kind != __RC_UNCHECKED_VARIANT;
    if (!__rc_owner(value) && !(holds_blocks && rgn_block_tag(value)))
        return;
    uintptr_t *words = extend(&__rc_self.roots, 2);
    words[0] = value;
    words[1] = (uintptr_t)object->names;
}

void __rc_pin_object_slow(void *object, size_t size, const struct __rc_layout *layout,
                          const char *names) {
    rgn_layout_walk(layout, size, pin_slot, &(struct pinned_object){(uintptr_t)object, names});
}

static inline void count(uintptr_t *pin) {
    region target = __rc_owner(*pin);
    if (target) {
        rgn_anchor(target);
        *pin = (uintptr_t)target;
    } else if (*pin && *pin % HANDLE_ALIGNMENT == 0) {
        ++*pin;
    }
}

void rgn_roots_count_slow(void) {
    uintptr_t *words = __rc_self.roots.words;
    size_t height = __rc_self.roots.height;
    for (size_t i = __rc_self.counted; i < height; i++) {
        if (i + __RC_ROOT_KIND < height && rgn_is_root_kind(words[i + __RC_ROOT_KIND]))
            i += __RC_ROOT_KIND;
        else
            count(&words[i]);
    }
    __rc_self.counted = height;
}

int __rc_exiting(int status) {
    for (size_t i = 0; i < __rc_self.roots.height; i++) {
        if (rgn_root_at(i) != ROOT_PIN)
            continue;
        if (i < __rc_self.counted)
            uncount(__rc_self.roots.words[i]);
        __rc_self.roots.words[i] = 0;
    }
    __rc_self.indexed = 0;
    return status;
}

/* A watch keeps this for its number. Deletion then need not look for watches at all. */
static size_t serial_at(uintptr_t address) {
    region owner = __rc_owner(address);
    return owner ? as_owner(owner)->serial : 0;
}

void __rc_watch_slow(size_t position, uintptr_t value, const char *local) {
    uintptr_t *record = record_at(position, __RC_WATCH);
    if (!record)
        record = __rc_push(position, __RC_RECORD);
    else if (record[__RC_ROOT_ADDRESS] == value && record[__RC_ROOT_NUMBER])
        return;
    record[__RC_ROOT_ADDRESS] = value;
    record[__RC_ROOT_NUMBER] = serial_at(value);
    record[__RC_ROOT_NAME] = (uintptr_t)local;
    record[__RC_ROOT_KIND] = __RC_WATCH;
    __rc_self.indexed = min_size(__rc_self.indexed, position);
}

void __rc_check_watch(size_t position) {
    uintptr_t *record = record_at(position, __RC_WATCH);
    if (!record || !record[__RC_ROOT_NUMBER])
        return;
    const char *local = (const char *)record[__RC_ROOT_NAME];
    if (record[__RC_ROOT_NUMBER] == WATCH_FREED) {
        record[__RC_ROOT_NUMBER] = 0;
        rgn_blocks->report_watch(local);
    } else if (record[__RC_ROOT_NUMBER] != serial_at(record[__RC_ROOT_ADDRESS])) {
        rgn_stop(NULL, "longjmp came back to the local %s, whose region has been deleted", local);
    }
}

/* Each of these takes two words. */
struct alloca_block {
    uintptr_t start, size;
};

void *__rc_alloca(void *block, size_t size) {
    rgn_forget((uintptr_t)block, size);
    *(struct alloca_block *)extend(&__rc_self.allocas, 2) =
        (struct alloca_block){(uintptr_t)block, size};
    return block;
}

static void pop_allocas(struct __rc_words *stack, size_t height,
                        void (*dispose)(uintptr_t start, size_t size)) {
    for (; stack->height > height; stack->height -= 2) {
        const struct alloca_block *top = (struct alloca_block *)&stack->words[stack->height - 2];
        dispose(top->start, top->size);
    }
}

void __rc_free_allocas(size_t height) {
    pop_allocas(&__rc_self.allocas, height, rgn_release);
}

void __rc_unwind_allocas(size_t height) {
    pop_allocas(&__rc_self.allocas, height, rgn_forget);
}

/* The names that a word points at, or null if it is a true pin, which may point anywhere. */
static const char *names_at(uintptr_t word) {
    static const char heading[] = "\1pins\1";
    char text[sizeof heading - 1];
    for (uintptr_t start = word - (word % HANDLE_ALIGNMENT == 1); word && start <= word; start++)
        if (rgn_os_peek(text, start, sizeof text) && memcmp(text, heading, sizeof text) == 0)
            return (const char *)start + sizeof text;
    return NULL;
}

const char *rgn_pin_name(size_t position) {
    for (size_t top = position + 1; top < __rc_self.roots.height; top++) {
        const char *name = names_at(__rc_self.roots.words[top]);
        if (!name)
            continue;
        for (size_t i = top - 1; i > position && *name; i--)
            name += strlen(name) + 1;
        if (*name)
            return name;
        break;
    }
    return "of another context";
}

const char *rgn_roots_name(uintptr_t address) {
    for (size_t i = __rc_self.roots.height; i--;) {
        const uintptr_t *record = record_at(i, __RC_RANGE);
        if (record && address - record[__RC_ROOT_ADDRESS] < record[__RC_ROOT_NUMBER])
            return (const char *)record[__RC_ROOT_NAME];
    }
    const struct alloca_block *blocks = (struct alloca_block *)__rc_self.allocas.words;
    for (size_t i = 0; i < __rc_self.allocas.height / 2; i++)
        if (address - blocks[i].start < blocks[i].size)
            return "from alloca";
    return NULL;
}

static void discard(struct __rc_thread *thread) {
    unwind(thread, 0);
    pop_allocas(&thread->allocas, 0, rgn_forget);
    rgn_words_free(&thread->roots);
    rgn_words_free(&thread->allocas);
}

static void end_thread(void) {
    discard(&__rc_self);
}

static void lose_thread(struct rgn_thread *thread) {
    discard(thread->shared);
}

static void hook_threads(void) {
    static const struct rgn_thread_hooks hooks = {end_thread, lose_thread};
    rgn_thread_hook(STAGE_LOCALS, &hooks);
}
