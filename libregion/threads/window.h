/* The library's side of a thread's window; region/core/window.h says what that is for.
 *
 * The window reaches from the lowest escaping local that the thread has had up to the lowest one
 * that is guarded. Its pages are in the page map like any others, but their marks lie in one table,
 * so that inline code needs no lookup.
 *
 * A function pops its locals without looking at their marks. So whoever gives a count to a slot in
 * the window must raise the thread's alarm. That closes the window and sends the next pop to the
 * library, which then takes all the locals in scope out of the window. */
#ifndef LIBREGION_WINDOW_H
#define LIBREGION_WINDOW_H

#include "memory/map.h"
#include "threads/thread.h"

/* The value of a thread's guard while its alarm is raised. */
#define GUARD_ALARM SIZE_MAX

/* Sets rgn_self.stack, if the system can tell. This may call malloc the first time. */
void rgn_window_find_stack(void);

/* The same for code that may run in a signal handler: there it may leave the stack unknown. */
void rgn_window_try_find_stack(void);

/* Whether a range lies wholly in this thread's window. */
static inline bool rgn_window_has(uintptr_t start, size_t size) {
    size_t offset = start - __rc_self.window.start, room = LOAD(__rc_self.window.length) * WORD;
    return offset < room && size <= room - offset;
}

/* Widens the window to take in a new local, and returns whether it could. */
bool rgn_window_cover(uintptr_t start, size_t size);

/* The window stays below two ceilings, one for locals and one for blocks from alloca. */
enum rgn_ceiling { CEILING_LOCALS, CEILING_ALLOCAS, CEILING_COUNT };

/* Keeps the window below an address. Returns what rgn_window_restore needs to undo that. */
uintptr_t rgn_window_lower(enum rgn_ceiling ceiling, uintptr_t address);
void rgn_window_restore(enum rgn_ceiling ceiling, uintptr_t before);

struct rgn_ceilings {
    uintptr_t inverted[CEILING_COUNT]; /* so that zero stands for none */
};

/* Shuts the window while another stack is in use. Returns what rgn_window_reopen needs. */
struct rgn_ceilings rgn_window_shut(void);
void rgn_window_reopen(struct rgn_ceilings before);

void rgn_window_alarm(struct __rc_thread *thread);

/* If this thread's alarm is raised, clears it and returns true. The caller must then guard. */
bool rgn_window_take_alarm(void);

/* Sets this thread's guard, unless its alarm is raised. */
void rgn_window_set_guard(size_t guard);

void rgn_window_note_count_slow(uintptr_t slot);

/* A slot outside every region has been given a count. */
static inline void rgn_window_note_count(uintptr_t slot) {
    if (__RC_UNLIKELY(rgn_is_in_stack_page(slot)))
        rgn_window_note_count_slow(slot);
}

/* No window will open from now on, and every local will be counted as it is stored to. */
void rgn_window_forbid(void);

/* Takes the window of a thread that is gone out of the page map, with all its marks. */
void rgn_window_close(struct rgn_thread *thread);

#endif
