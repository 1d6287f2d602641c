/* Walks every mark, and reads its slot through the system, since the program may have unmapped
 * it. */
#include "slots/verify.h"

#include "slots/blocks.h"
#include "slots/marks.h"
#include "slots/pending.h"
#include "slots/pins.h"
#include "threads/window.h"

static void check_local(const struct __rc_root *root, bool is_counted) {
    uintptr_t start = root->address, end = start + rgn_local_size(root);
    CHECK(!is_counted || !rgn_window_has(start, 1), "the local %s is counted, but in the window",
          root->shape->name);
    FOR_EACH_MARK (slot, start, end)
        CHECK(!is_counted || rgn_mark_of(slot) != __RC_MARK_LOCAL,
              "the local %s is counted, but its slot %p is not", root->shape->name, (void *)slot);
}

/* Only a plain C function can leave a count in the window, and none does so in an exact pass. */
static void check_window(struct rgn_pass *pass) {
    const struct __rc_window *window = &__rc_self.window;
    pass->work += window->length;
    for (size_t i = 0; window->marks && i < window->length; i++) {
        uintptr_t slot = window->start + i * WORD;
        CHECK(__rc_marks(slot) + __RC_MARK_INDEX(slot) == window->marks + i,
              "the page map and the window disagree on the mark of %p", (void *)slot);
        CHECK(!pass->is_exact || !window->marks[i] || window->marks[i] == __RC_MARK_LOCAL,
              "the slot %p is counted, but in the window", (void *)slot);
    }
}

void rgn_check_frames(struct rgn_pass *pass) {
    const struct rgn_pins *pins = &rgn_self.pins;
    size_t height = __rc_self.roots.height, guarded = max_size(rgn_self.counted, rgn_self.stray);
    CHECK(pins->open <= pins->closed && pins->closed <= rgn_self.counted && guarded <= height &&
              guarded <= __rc_self.guard && rgn_self.counted <= rgn_self.guarded &&
              height <= __rc_self.roots.capacity && pins->indexed <= pins->held.height,
          "the bounds of the stack of roots are out of order");
    CHECK(!pins->open || rgn_root_if(pins->open - ROOT_WORDS, __RC_ROOT_FRAME),
          "the open frame is not a frame");
    pass->work += height + pins->held.height;
    for (size_t position = 0; position < height; position += ROOT_WORDS)
        if (rgn_root_if(position, __RC_ROOT_LOCAL))
            check_local(rgn_root_at(position), position < rgn_self.counted);
    for (size_t position = 0; position < pins->held.height; position += HELD_WORDS) {
        const struct rgn_held *held = rgn_held_at(position);
        CHECK(!held->anchored || __rc_owner(held->value) == held->anchored,
              "the pin %p is not in the region that it anchors", (void *)held->value);
        if (held->anchored)
            rgn_expect(pass, &as_owner(held->anchored)->anchors, 1);
    }
    check_window(pass);
}

struct walk {
    struct rgn_pass *pass;
    rgn_slot_check *check;
};

static bool walk_page(uintptr_t page, void *context) {
    const struct walk *walk = context;
    const unsigned char *marks = __rc_marks(page);
    walk->pass->work += marks ? PAGE_MARKS : 1;
    for (size_t i = 0; marks && i < PAGE_MARKS; i++) {
        uintptr_t slot = rgn_marked_slot(page + i * WORD, marks[i]), value;
        if (marks[i] && marks[i] != __RC_MARK_LOCAL &&
            rgn_verify_read(walk->pass, &value, slot, WORD))
            walk->check(walk->pass, slot, marks[i], value);
    }
    return true;
}

void rgn_check_each_slot(struct rgn_pass *pass, rgn_slot_check *check) {
    rgn_map_visit(walk_page, &(struct walk){pass, check});
}

static void check_packed(uintptr_t slot) {
    uintptr_t offset = slot % WORD, next_word = slot - offset + WORD;
    CHECK(offset, "the aligned slot %p has the mark of a packed one", (void *)slot);
    const unsigned char *marks = __rc_marks(next_word);
    unsigned char next = marks ? marks[__RC_MARK_INDEX(next_word)] : 0;
    CHECK(!next || rgn_marked_slot(next_word, next) >= slot + WORD,
          "the packed slot %p overlaps the next marked slot", (void *)slot);
}

/* Whether a slot with this mark is part of some count, as opposed to inert or hot. */
static bool is_counted(unsigned char mark) {
    return !rgn_is_inert(mark) && (mark <= MARK_OUTLIER || mark & __RC_MARK_PACKED);
}

static void check_mark(struct rgn_pass *pass, uintptr_t slot, unsigned char mark, uintptr_t value) {
    if (mark & __RC_MARK_PACKED)
        check_packed(slot);
    if (mark == __RC_MARK_PENDING && __rc_owner(slot)) {
        CHECK(rgn_expect(pass, __rc_marks(slot), 0),
              "the slot %p is pending, but its page is not in the log", (void *)slot);
        return;
    }
    if (!is_counted(mark)) {
        CHECK(rgn_blocks, "the slot %p has mark %d, which needs --check-free", (void *)slot, mark);
        return;
    }
    struct rgn_reference reference = rgn_reference_of(slot, mark, value);
    if (reference.target && reference.target != __rc_owner(slot)) {
        rgn_expect(pass, &reference.target->stored, reference.weight);
        return;
    }
    unsigned char tag = rgn_block_tag(value);
    CHECK(!pass->is_exact || (tag && rgn_tagged_mark(slot, tag) == mark),
          "the slot %p holds %p, which does not fit its mark %d", (void *)slot, (void *)value,
          mark);
}

static void check_logged_page(uintptr_t page, void *pass) {
    CHECK(__rc_owner(page) && __rc_marks(page),
          "the page %p is in the log, but has no region or no marks", (void *)page);
    rgn_expect(pass, __rc_marks(page), 1);
}

void rgn_check_marks(struct rgn_pass *pass) {
    rgn_pending_visit(check_logged_page, pass);
    rgn_check_each_slot(pass, check_mark);
}

void rgn_check_count(const struct rgn_pass *pass, const char *kind, uintptr_t object,
                     __rc_total count, __rc_total marked) {
    int32_t surplus = (int32_t)(uint32_t)(count - marked);
    const char *fault = surplus < 0 ? "too low" : surplus ? "too high" : "for other slots";
    CHECK(pass->is_exact ? count == marked : surplus >= 0,
          "the count of %s %p is %s: it is %d, and %d marked slots point there", kind,
          (void *)object, fault, (int)(uint32_t)count, (int)(uint32_t)marked);
}
