/* The stand-ins for libc. */
#include "support.h"

#include "os/os.h"

#include <errno.h>
#include <signal.h>
#include <sys/mman.h>
#include <unistd.h>
#include <wchar.h>

#define WIDE (WORD / sizeof(wchar_t))

static void every_copy_carries_and_every_fill_releases(void) {
    static void *from, *to[10];
    region r = newregion();
    store(&from, r);
    CU_ASSERT(__rc_memcpy(&to[0], &from, WORD) == &to[0]);
    CU_ASSERT(__rc_memmove(&to[1], &from, WORD) == &to[1]);
    CU_ASSERT(__rc_mempcpy(&to[2], &from, WORD) == &to[3]);
    __rc_bcopy(&from, &to[3], WORD);
    __rc_wmemcpy((void *)&to[4], (void *)&from, WIDE);
    __rc_wmemmove((void *)&to[5], (void *)&from, WIDE);
    CU_ASSERT(__rc_wmempcpy((void *)&to[6], (void *)&from, WIDE) == (void *)&to[7]);
    __rc_memcpy_chk(&to[7], &from, WORD, WORD);
    __rc_memmove_chk(&to[8], &from, WORD, WORD);
    CU_ASSERT(__rc_mempcpy_chk(&to[9], &from, WORD, WORD) == &to[10]);
    CU_ASSERT(count_of(r) == 11 && memcmp(to, to + 1, 9 * WORD) == 0 && to[0] == r);

    __rc_memset(&to[0], 0, 2 * WORD);
    __rc_bzero(&to[2], 2 * WORD);
    __rc_explicit_bzero(&to[4], 2 * WORD);
    __rc_memset_chk(&to[6], 0, 2 * WORD, 2 * WORD);
    __rc_wmemset((void *)&to[8], L'x', WIDE);
    CU_ASSERT(count_of(r) == 2 && is_zero(to, 8 * WORD) && memchr(&to[8], 'x', WORD));
    CU_ASSERT(__rc_memccpy(&to[9], "a:b", ':', 3) == (char *)&to[9] + 2);
    CU_ASSERT(!__rc_memccpy(&from, "abc", ':', 3));
    CU_ASSERT(count_of(r) == 0);
    deleteregion(r);
}

static volatile size_t too_many = 5;

static void *overflow_by_copy(void *to) {
    return __rc_memcpy_chk(to, "12345", too_many, 4);
}

static void *overflow_by_move(void *to) {
    return __rc_memmove_chk(to, "12345", too_many, 4);
}

static void *overflow_by_fill(void *to) {
    return __rc_memset_chk(to, 0, too_many, 4);
}

static void *(*overflow)(void *to);

static void succeed(int signal_number) {
    (void)signal_number;
    _Exit(EXIT_SUCCESS);
}

static bool overflow_aborts(void) {
    char roomy[8];
    close(STDERR_FILENO);
    signal(SIGABRT, succeed);
    overflow(roomy);
    return false;
}

static void fortified_forms_check_the_size(void) {
    void *(*const forms[])(void *) = {overflow_by_copy, overflow_by_move, overflow_by_fill};
    for (size_t i = 0; i < LENGTH(forms); i++) {
        overflow = forms[i];
        CU_ASSERT(holds_in_child(overflow_aborts));
    }
}

static void realloc_carries_and_free_releases(void) {
    region r = newregion();
    void **items = NULL;
    size_t moves = 0;
    for (size_t count = 1; count <= 20000; count++) {
        uintptr_t before = (uintptr_t)items;
        items = __rc_reallocarray(items, count, WORD);
        REQUIRE(items);
        moves += (uintptr_t)items != before;
        store(&items[count - 1], r);
    }
    CU_ASSERT(count_of(r) == 20000 && moves < 40);
    CU_ASSERT(!__rc_reallocarray(items, SIZE_MAX, 2) && errno == ENOMEM);
    for (size_t count = 19000; count > 1; count /= 8) {
        items = __rc_realloc(items, count * WORD);
        CU_ASSERT(count_of(r) == count && items[count - 1] == r);
    }
    ASSERT_HELD(r);
    void (*by_address)(void *) = __rc_free;
    by_address(items);
    by_address(NULL);
    CU_ASSERT(count_of(r) == 0);
    deleteregion(r);
}

static void free_an_object(void) {
    __rc_free(ralloc(newregion(), int));
}

static void free_refuses_region_memory(void) {
    ASSERT_STOPS(free_an_object, "free of", "belongs to region");
}

static void mappings_carry_and_release(void) {
    size_t page = rgn_os_page_size();
    char *start = mmap(NULL, 3 * page, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    REQUIRE(start != MAP_FAILED);
    region r = newregion();
    for (size_t i = 0; i < 3; i++)
        store(start + i * page + WORD, r);
    CU_ASSERT(__rc_munmap(start + 1, page) == -1 && count_of(r) == 3);
    CU_ASSERT(__rc_mremap(start, 2 * page, 9 * page, 0) == MAP_FAILED && count_of(r) == 3);
    CU_ASSERT(__rc_munmap(start + 2 * page, 1) == 0 && count_of(r) == 2);

    char *moved = mmap(NULL, 9 * page, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    REQUIRE(__rc_mremap(start, 2 * page, 9 * page, MREMAP_MAYMOVE | MREMAP_FIXED, moved) == moved);
    CU_ASSERT(count_of(r) == 2);
    REQUIRE(__rc_mremap(moved, 9 * page, page, 0) == moved);
    ASSERT_HELD(r);
    CU_ASSERT(__rc_munmap(moved, page) == 0 && count_of(r) == 0);
    deleteregion(r);
}

struct entry {
    size_t key;
    void *pointer;
};

static int by_key_times(const void *left, const void *right, void *sign) {
    size_t a = ((const struct entry *)left)->key, b = ((const struct entry *)right)->key;
    return *(int *)sign * ((a > b) - (a < b));
}

static int by_key(const void *left, const void *right) {
    return by_key_times(left, right, &(int){1});
}

static void references_follow_a_sort(void) {
    enum { COUNT = 999 };
    region home = newregion(), other = newregion();
    struct entry *entries = rarrayalloc(home, COUNT, struct entry);
    for (size_t i = 0; i < COUNT; i++) {
        entries[i].key = i * 10 % COUNT;
        store(&entries[i].pointer, entries[i].key % 3 ? home : other);
    }
    __rc_qsort_r(entries, COUNT, sizeof *entries, by_key_times, &(int){-1});
    CU_ASSERT(entries[0].key == COUNT - 1);
    __rc_qsort(entries, COUNT, sizeof *entries, by_key);
    for (size_t i = 0; i < COUNT; i += 3) {
        REQUIRE(entries[i].key == i && count_of(other) == (COUNT - i) / 3);
        store(&entries[i].pointer, NULL);
    }
    CU_ASSERT(count_of(other) == 0 && count_of(home) == 0);
    deleteregion(other);
    deleteregion(home);
}

CU_TestInfo libc_tests[] = {
    TEST(every_copy_carries_and_every_fill_releases),
    TEST(fortified_forms_check_the_size),
    TEST(realloc_carries_and_free_releases),
    TEST(free_refuses_region_memory),
    TEST(mappings_carry_and_release),
    TEST(references_follow_a_sort),
    CU_TEST_INFO_NULL,
};
