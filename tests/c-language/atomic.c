/* _Atomic as a qualifier and as a specifier, with C11's operations and both GNU families. */
#include "show.h"
#include <stdatomic.h>

struct wrapped { const char *text; };
static const char text[] = "abcdef";
static _Atomic(const char *) specifier;
static const char *_Atomic qualifier;
static _Atomic struct wrapped whole;
static _Atomic int count;
static const char *plain;

int main(void)
{
    const char *expected = NULL;
    atomic_init(&specifier, text);
    qualifier = specifier;
    qualifier++;
    SHOW_TEXT(qualifier);
    SHOW_TEXT(atomic_exchange(&specifier, text + 2));
    SHOW(atomic_compare_exchange_strong(&specifier, &expected, text + 3));
    SHOW_TEXT(expected);
    SHOW(atomic_compare_exchange_strong(&specifier, &expected, text + 3));
    atomic_store_explicit(&qualifier, atomic_load(&specifier), memory_order_release);
    SHOW_TEXT(qualifier);
    whole = (struct wrapped){text + 4};
    struct wrapped copy = whole;
    SHOW_TEXT(copy.text);
    count += 2;
    SHOW(atomic_fetch_add(&count, 3));

    __atomic_store_n(&plain, text, __ATOMIC_SEQ_CST);
    SHOW_TEXT(__atomic_add_fetch(&plain, 1, __ATOMIC_RELAXED));
    __atomic_load(&plain, &expected, __ATOMIC_ACQUIRE);
    SHOW_TEXT(__sync_val_compare_and_swap(&plain, expected, text + 5));
    SHOW_TEXT(__sync_lock_test_and_set(&plain, text));
    __sync_lock_release(&plain);
    SHOW(plain == NULL);
}
