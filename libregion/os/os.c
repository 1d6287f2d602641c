/* The system calls for memory and stacks. They are all here, for the sake of porting and of tests
 * that make them fail. */
#include "os/os.h"

#include "os/stop.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <sys/auxv.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/syscall.h>
#include <sys/uio.h>
#include <unistd.h>

size_t rgn_os_page_size(void) {
    return (size_t)sysconf(_SC_PAGESIZE);
}

void rgn_os_unmap(void *start, size_t size) {
    int saved = errno;
    if (size)
        munmap(start, size);
    errno = saved;
}

static char *map_anywhere(size_t size, int flags) {
    int saved = errno;
    void *start =
        mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS | flags, -1, 0);
    errno = saved;
    return start == MAP_FAILED ? NULL : start;
}

void *rgn_os_map(size_t size, size_t alignment) {
    char *start = map_anywhere(size + alignment, 0);
    if (!start || !alignment)
        return start;
    /* Mappings are placed downward, so keeping the top lets the next one adjoin this one. */
    size_t before = alignment - (uintptr_t)start % alignment;
    rgn_os_unmap(start, before);
    rgn_os_unmap(start + before + size, alignment - before);
    return start + before;
}

static bool advise(void *start, size_t size, int advice) {
    int saved = errno;
    bool taken = madvise(start, size, advice) == 0;
    errno = saved;
    return taken;
}

void *rgn_os_reserve(size_t size) {
    void *start = map_anywhere(size, MAP_NORESERVE);
    if (start) {
        advise(start, size, MADV_NOHUGEPAGE);
        advise(start, size, MADV_DONTDUMP);
    }
    return start;
}

struct rgn_range rgn_os_purge(void *start, size_t size) {
    size_t unit = rgn_os_page_size();
    uintptr_t first = ROUND_UP((uintptr_t)start, unit);
    uintptr_t end = ((uintptr_t)start + size) / unit * unit;
    if (first < end && advise((void *)first, end - first, MADV_DONTNEED))
        return (struct rgn_range){first, end};
    return (struct rgn_range){(uintptr_t)start, (uintptr_t)start};
}

void rgn_os_use_huge_pages(void *start, size_t size, bool wanted) {
    advise(start, size, wanted ? MADV_HUGEPAGE : MADV_NOHUGEPAGE);
}

/* Writing to a pipe fails with EFAULT where a plain read would crash. The calls are raw because a
 * sanitizer's wrappers would object to the memory that they read. */
static bool peek_through_pipe(void *to, uintptr_t from, size_t size) {
    int ends[2];
    if (pipe2(ends, O_CLOEXEC | O_NONBLOCK) != 0)
        rgn_stop(NULL, "cannot look for references: neither process_vm_readv nor pipe works");
    bool whole = syscall(SYS_write, ends[1], from, size) == (long)size &&
                 syscall(SYS_read, ends[0], to, size) == (long)size;
    syscall(SYS_close, ends[0]);
    syscall(SYS_close, ends[1]);
    return whole;
}

bool rgn_os_peek(void *to, uintptr_t from, size_t size) {
    int saved = errno;
    struct iovec local = {to, size}, remote = {(void *)from, size};
    long copied = syscall(SYS_process_vm_readv, getpid(), &local, 1UL, &remote, 1UL, 0UL);
    /* Sandboxes and emulators may lack that call. */
    bool whole =
        copied < 0 && errno != EFAULT ? peek_through_pipe(to, from, size) : copied == (long)size;
    errno = saved;
    return whole;
}

struct rgn_range rgn_os_stack(pthread_t thread) {
    int saved = errno;
    pthread_attr_t attributes;
    void *start = NULL;
    size_t size = 0;
    if (pthread_getattr_np(thread, &attributes) == 0) {
        pthread_attr_getstack(&attributes, &start, &size);
        pthread_attr_destroy(&attributes);
    }
    errno = saved;
    return (struct rgn_range){(uintptr_t)start, (uintptr_t)start + size};
}

/* MADV_NORMAL changes nothing here, but madvise fails if any page of the range is unmapped. */
bool rgn_os_is_mapped(struct rgn_range range) {
    uintptr_t start = range.start - range.start % rgn_os_page_size();
    return advise((void *)start, range.end - start, MADV_NORMAL);
}

/* The kernel's random bytes lie above every frame. Above them are the arguments, which may take a
 * quarter of the stack's limit. Whatever that limit, no other mapping comes within 64 MB. */
struct rgn_range rgn_os_main_stack(void) {
    int saved = errno;
    uintptr_t top = ROUND_UP((uintptr_t)getauxval(AT_RANDOM), PAGE);
    struct rlimit limit;
    bool is_known = top && getrlimit(RLIMIT_STACK, &limit) == 0;
    errno = saved;
    if (!is_known)
        return (struct rgn_range){0, 0};
    return (struct rgn_range){top - min_size(limit.rlim_cur / 4 * 3, 64 << 20), top};
}

bool rgn_os_is_main_thread(void) {
    return syscall(SYS_gettid) == getpid();
}

/* While a handler runs its signal is blocked, unless its flags say otherwise. */
bool rgn_os_may_be_in_handler(void) {
    int saved = errno;
    sigset_t blocked;
    bool may_be = pthread_sigmask(SIG_BLOCK, NULL, &blocked) != 0;
    for (int number = 1; number < NSIG && !may_be; number++) {
        struct sigaction action;
        if (sigaction(number, NULL, &action) != 0)
            continue;
        bool is_handled = action.sa_handler != SIG_DFL && action.sa_handler != SIG_IGN;
        may_be = (is_handled || action.sa_flags & SA_RESETHAND) &&
                 (sigismember(&blocked, number) || action.sa_flags & SA_NODEFER);
    }
    errno = saved;
    return may_be;
}
