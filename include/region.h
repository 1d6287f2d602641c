/* Regions: arenas whose deletion cannot leave a dangling pointer. Link with -lregion.
 *
 * Compiled by rcc, every stored pointer and live local is checked when a region is deleted. In
 * plain C and C++, the references made with REGION_STORE and region_hold are. */
#ifndef __RC_REGION_H
#define __RC_REGION_H

/* Variadic macros let an argument be a compound literal; older dialects would warn of them. */
#if !(defined __STDC_VERSION__ && __STDC_VERSION__ >= 199901L) &&                                  \
    !(defined __cplusplus && __cplusplus >= 201103L)
#pragma GCC system_header
#endif

#include "region/runtime.h"

#ifndef REGION_NO_KEYWORDS
#ifdef __RCC__
#define sameregion __rcc_sameregion
#define parentptr __rcc_parentptr
#define traditional __rcc_traditional
#define deletes __rcc_deletes
#else
#define sameregion
#define parentptr
#define traditional
#define deletes
#endif
#endif

#define __RC_QUOTE(text) #text
#define __RC_QUOTE_VALUE(macro) __RC_QUOTE(macro)
#define __RC_SITE __FILE__ ":" __RC_QUOTE_VALUE(__LINE__)

__RC_BEGIN_DECLS

/* Regions */

/* A handle points into its own region, so a stored handle is a reference like any other. */
typedef struct __rc_region *region;

/* The root of the hierarchy: globals, stacks and malloc memory. It is never deleted. */
#define traditional_region (&__rc_traditional_region)

region newregion(void);
region newsubregion(region parent);

/* The region that holds an address; traditional_region for NULL and for any other memory. */
__RC_UNREAD(1) __RC_INLINE region regionof(const volatile void *pointer) {
    region owner = __rc_owner((__rc_word)pointer);
    return owner ? owner : traditional_region;
}

/* Names a region in reports. The first 39 bytes are copied. */
void region_set_name(region r, const char *name);
const char *region_name(region r);

/* Allocation. Nothing here returns NULL. */

/* A zeroed T, or an array of them. */
#define ralloc(r, T) rarrayalloc(r, 1, T)
#define rarrayalloc(r, n, T) ((__typeof__(T) *)__rc_alloc((r), (n), sizeof(T), __alignof__(T)))

/* Bytes that hold no pointer, aligned to 8. Only rstralloc0 zeroes them. */
__RC_INLINE char *rstralloc(region r, __rc_size size) {
    return __rc_alloc_bytes(r, size, 8, 0);
}

__RC_INLINE char *rstralloc0(region r, __rc_size size) {
    return __rc_alloc_bytes(r, size, 8, 1);
}

char *rstrdup(region r, const char *text);
char *rstrndup(region r, const char *text, __rc_size limit);
char *rsprintf(region r, const char *format, ...) __attribute__((__format__(__printf__, 2, 3)));
char *rvsprintf(region r, const char *format, __builtin_va_list arguments)
    __attribute__((__format__(__printf__, 2, 0)));

/* The type of a growable array of T, which is empty when zeroed. */
#define REGION_ARRAY(T)                                                                            \
    struct {                                                                                       \
        __typeof__(T) *items;                                                                      \
        __rc_size count, capacity;                                                                 \
    }

/* Appends a zeroed element to *array and returns its address. The items live in r, and may move. */
#define rarraypush(r, array)                                                                       \
    ((__typeof__((array)->items))__rc_array_push((r), (array), sizeof *(array)->items,             \
                                                 __alignof__(*(array)->items), __RC_INSTRUMENTED))

/* Called when memory runs out or a size overflows. It may longjmp or exit; if it returns, the
 * program stops. Setting one returns the previous one. */
typedef void (*region_nomem_handler)(void);
region_nomem_handler region_set_nomem_handler(region_nomem_handler handler);

/* Deletion. Unless said otherwise, a remaining reference or subregion stops the program. */

void deleteregion(region r) __RC_DELETES;

/* Clears *handle and deletes the region that it held. */
void deleteregion_ptr(region *handle) __RC_DELETES;

/* Deletes regions that may refer to each other, and clears the handles. */
void deleteregion_array(__rc_size count, region *handles) __RC_DELETES;

/* As deleteregion_ptr, and true; or false, with nothing changed. */
int region_try_delete(region *handle) __RC_DELETES;

/* Empties *handle under the checks of deleteregion_ptr, but keeps the region for reuse. */
void region_reset(region *handle) __RC_DELETES;

/* Leaves r to a later deleting call of this thread, once nothing refers to it. */
void region_delete_later(region r);

/* Deletes every region left for later that can be deleted now. Returns how many remain. */
__rc_size region_collect(void) __RC_DELETES;

/* Calls cleanup(data) once the deletion or reset of r is certain; the last added runs first. */
void region_add_cleanup(region r, void (*cleanup)(void *) __RC_DELETES, void *data);

/* References by hand */

void region_hold(region r);
void region_release(region r);

/* `slot = value`, counted in plain C too. */
#ifdef __RCC__
#define __RC_INSTRUMENTED __RC_COUNTS
#define REGION_STORE(slot, ...) ((void)((slot) = (__VA_ARGS__)))
#else
#define __RC_INSTRUMENTED 0
#define REGION_STORE(slot, ...)                                                                    \
    (0 ? (void)((slot) = (__VA_ARGS__)) : __rc_store_by_hand(&(slot), 1 ? (__VA_ARGS__) : (slot)))
#endif

/* Coroutines. rcc sees to swapcontext and makecontext; other libraries need these. */

/* Calls leave(data), which switches to another stack and returns once this one is resumed. The
 * callers' locals count meanwhile, until their stack is freed, deleted or released. */
void region_switch_stack(void (*leave)(void *) __RC_DELETES, void *data) __RC_DELETES;

/* Gives up the locals of any coroutine that was abandoned on a stack, before that is reused. */
void region_release_stack(void *stack, __rc_size size);

/* Statistics. These search the heap, and may be called while other threads run. */

struct region_stats {
    __rc_size regions;      /* the region and all below it, less traditional_region */
    __rc_size bytes;        /* the memory that those take */
    __rc_size unused_bytes; /* of that, what is ready for their next allocations */
    __rc_size own_bytes;    /* the memory that the region alone takes */
    __rc_size references;   /* the stored pointers into it that count */
    __rc_size holds;
};

void region_get_stats(region r, struct region_stats *stats);

/* Prints r and all below it on standard error, with their names, sizes and counts. */
void region_print_tree(region r);

/* What the macros call. These tell reports where a region was created and deleted. */

#define newregion() __rc_newregion(__RC_SITE)
#define newsubregion(...) __rc_newsubregion((__VA_ARGS__), __RC_SITE)
#define deleteregion(...) __rc_deleteregion((__VA_ARGS__), __RC_SITE)
#define deleteregion_ptr(...) __rc_deleteregion_array(1, (__VA_ARGS__), __RC_SITE)
#define deleteregion_array(count, ...) __rc_deleteregion_array((count), (__VA_ARGS__), __RC_SITE)
#define region_try_delete(...) __rc_try_delete((__VA_ARGS__), __RC_SITE)
#define region_reset(...) __rc_reset((__VA_ARGS__), __RC_SITE)

region __rc_newregion(const char *site);
region __rc_newsubregion(region parent, const char *site);
void __rc_deleteregion(region r, const char *site) __RC_DELETES;
void __rc_deleteregion_array(__rc_size count, region *handles, const char *site) __RC_DELETES;
int __rc_try_delete(region *handle, const char *site) __RC_DELETES;
void __rc_reset(region *handle, const char *site) __RC_DELETES;
void *__rc_array_push(region r, void *untyped, __rc_size size, __rc_size alignment,
                      int instrumented);

__RC_UNREAD(2)
__RC_INLINE void __rc_store_by_hand(volatile void *slot, const volatile void *value) {
    __rc_store(slot, value);
    __builtin_memcpy(__RC_PLAIN(slot), &value, sizeof value);
}

__RC_END_DECLS

#endif
