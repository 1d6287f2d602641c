/* The slow paths of the root stack and of the stack of alloca blocks.
 *
 * A pin is counted only when a deletion comes, and stays counted until it is popped. So a deletion
 * looks only at the pins that were pushed since the last one. */
#include "roots.h"

#include "layout.h"
#include "marks.h"
#include "stop.h"
#include "thread.h"

enum { FIRST_CAPACITY = 512 };

static void make_room(struct __rc_stack *stack, size_t height) {
    if (height <= stack->capacity)
        return;
    rgn_thread_enlist();
    size_t capacity = max_size(max_size(2 * stack->capacity, FIRST_CAPACITY), height), size;
    if (__builtin_mul_overflow(capacity, sizeof *stack->entries, &size))
        rgn_size_overflow();
    struct __rc_root *entries = rgn_os_map(size, 0), *old = stack->entries;
    if (!entries)
        rgn_out_of_memory();
    size_t old_size = stack->capacity * sizeof *entries;
    if (old)
        memcpy(entries, old, old_size);
    STORE(stack->entries, entries);
    STORE(stack->capacity, capacity);
    rgn_os_unmap(old, old_size);
}

static void push(struct __rc_stack *stack, int kind, uintptr_t address, size_t size,
                 const char *local) {
    make_room(stack, stack->height + 1);
    stack->entries[stack->height++] = (struct __rc_root){address, size, local, kind};
}

/* Coroutines, and a longjmp into a scope, can ask for a position above the height. */
static void fill_to(size_t height) {
    while (__rc_self.roots.height < height)
        push(&__rc_self.roots, __RC_ROOT_EMPTY, 0, 0, NULL);
}

static void drop(const struct __rc_root *root, bool counted) {
    if (root->kind == __RC_ROOT_RANGE)
        rgn_forget(root->address, root->size);
    else if (root->kind == __RC_ROOT_PIN && counted && root->address)
        rgn_unkeep((region)root->address);
}

static inline void unwind(struct __rc_thread *thread, size_t position) {
    while (thread->roots.height > position) {
        size_t top = --thread->roots.height;
        bool counted = top < thread->counted;
        if (counted)
            thread->counted = top;
        drop(&thread->roots.entries[top], counted);
    }
}

void __rc_unwind_slow(size_t position) {
    unwind(&__rc_self, position);
}

void __rc_enter_slow(size_t position, uintptr_t object, size_t size, const char *local) {
    __rc_unwind(position);
    fill_to(position);
    rgn_forget(object, size);
    push(&__rc_self.roots, __RC_ROOT_RANGE, object, size, local);
}

void __rc_leave_slow(size_t position, void *object, size_t size) {
    rgn_release((uintptr_t)object, size);
    struct __rc_stack *roots = &__rc_self.roots;
    /* Spares the unwinding a second scan of the same marks. */
    if (position < roots->height && roots->entries[position].kind == __RC_ROOT_RANGE &&
        roots->entries[position].address == (uintptr_t)object)
        roots->entries[position].kind = __RC_ROOT_EMPTY;
    unwind(&__rc_self, position);
}

void __rc_pin_slow(uintptr_t value, const char *local) {
    push(&__rc_self.roots, __RC_ROOT_PIN, value, 0, local);
}

struct pinned_object {
    uintptr_t start;
    const char *local;
};

static void pin_slot(const struct __rc_layout *entry, size_t offset, void *context) {
    (void)entry;
    const struct pinned_object *object = context;
    uintptr_t value = rgn_load_slot(object->start + offset);
    if (__rc_owner(value))
        __rc_pin_slow(value, object->local);
}

void __rc_pin_object_slow(void *object, size_t size, const struct __rc_layout *layout,
                          const char *local) {
    rgn_layout_walk(layout, size, pin_slot, &(struct pinned_object){(uintptr_t)object, local});
}

void rgn_roots_count_slow(void) {
    for (; __rc_self.counted < __rc_self.roots.height; __rc_self.counted++) {
        struct __rc_root *root = &__rc_self.roots.entries[__rc_self.counted];
        if (root->kind != __RC_ROOT_PIN)
            continue;
        region target = __rc_owner(root->address);
        root->address = (uintptr_t)target;
        if (target)
            rgn_keep(target);
    }
}

int __rc_exiting(int status) {
    for (size_t i = 0; i < __rc_self.roots.height; i++) {
        struct __rc_root *root = &__rc_self.roots.entries[i];
        if (root->kind == __RC_ROOT_PIN) {
            drop(root, i < __rc_self.counted);
            root->kind = __RC_ROOT_EMPTY;
        }
    }
    return status;
}

/* A watch keeps this in its `size`. Deletion then need not look for watches at all. */
static size_t serial_at(uintptr_t address) {
    region owner = __rc_owner(address);
    return owner ? header_of(owner)->serial : 0;
}

void __rc_watch(size_t position, const volatile void *value, const char *local) {
    uintptr_t address = (uintptr_t)value;
    fill_to(position + 1);
    struct __rc_root *root = &__rc_self.roots.entries[position];
    if (root->kind == __RC_ROOT_WATCH && root->address == address && root->size)
        return;
    drop(root, position < __rc_self.counted);
    *root = (struct __rc_root){address, serial_at(address), local, __RC_ROOT_WATCH};
}

void __rc_check_watch(size_t position) {
    if (position >= __rc_self.roots.height)
        return;
    const struct __rc_root *root = &__rc_self.roots.entries[position];
    if (root->kind == __RC_ROOT_WATCH && root->size && root->size != serial_at(root->address))
        rgn_stop(NULL, "longjmp came back to the local %s, whose region has been deleted",
                 root->local);
}

void *__rc_alloca(void *block, size_t size) {
    rgn_forget((uintptr_t)block, size);
    push(&__rc_self.allocas, __RC_ROOT_RANGE, (uintptr_t)block, size, "from alloca");
    return block;
}

static void pop_allocas(struct __rc_stack *stack, size_t height,
                        void (*dispose)(uintptr_t start, size_t size)) {
    for (; stack->height > height; stack->height--)
        dispose(stack->entries[stack->height - 1].address, stack->entries[stack->height - 1].size);
}

void __rc_free_allocas(size_t height) {
    pop_allocas(&__rc_self.allocas, height, rgn_release);
}

void __rc_unwind_allocas(size_t height) {
    pop_allocas(&__rc_self.allocas, height, rgn_forget);
}

static const char *name_in(const struct __rc_stack *stack, uintptr_t address) {
    for (size_t i = stack->height; i--;) {
        const struct __rc_root *root = &stack->entries[i];
        if (root->kind == __RC_ROOT_RANGE && address - root->address < root->size)
            return root->local;
    }
    return NULL;
}

const char *rgn_roots_name(uintptr_t address) {
    const char *name = name_in(&__rc_self.roots, address);
    return name ? name : name_in(&__rc_self.allocas, address);
}

static void free_stack(struct __rc_stack *stack) {
    rgn_os_unmap(stack->entries, stack->capacity * sizeof *stack->entries);
    *stack = (struct __rc_stack){0};
}

void rgn_roots_discard(struct __rc_thread *thread) {
    unwind(thread, 0);
    pop_allocas(&thread->allocas, 0, rgn_forget);
    free_stack(&thread->roots);
    free_stack(&thread->allocas);
}
