/* A walk of the marks works out the count that each block should have. A walk of the spans then
 * compares each trailer with that, and with the list that the block is on. */
#include "ccount/verify.h"

#include "ccount/hot.h"
#include "ccount/thread.h"
#include "malloc/verify.h"
#include "regions/verify.h"
#include "slots/verify.h"

/* False if the program has protected its page. */
static bool read_trailer(struct rgn_pass *pass, struct cct_block block, __rc_total *trailer) {
    return rgn_verify_read(pass, trailer, (uintptr_t)cct_trailer(block), sizeof *trailer);
}

static void expect_hot_slots(struct rgn_pass *pass) {
    CHECK(cct_hot.count <= MOST_HOT, "the list of hot slots overflows");
    for (size_t i = 0; i < cct_hot.count; i++)
        rgn_expect(pass, __rc_flat_mark(cct_hot.slots[i]), 1);
}

static void check_slot(struct rgn_pass *pass, uintptr_t slot, unsigned char mark, uintptr_t value) {
    CHECK(mark != __RC_MARK_HOT || rgn_expect(pass, __rc_flat_mark(slot), 0),
          "the slot %p is marked as hot, but is not listed", (void *)slot);
    struct cct_block home = cct_block_at(slot), target = cct_block_at(value);
    CHECK(!home.size || slot + WORD <= (uintptr_t)cct_trailer(home),
          "the trailer of block %p is marked", (void *)home.start);
    if (target.size && rgn_tagged_mark(slot, cct_tag(target)) == mark)
        rgn_expect(pass, cct_trailer(target), cct_weight(slot));
}

static void check_free_block(struct rgn_pass *pass, struct cct_block block) {
    __rc_total trailer;
    CHECK(!read_trailer(pass, block, &trailer) || !(trailer & ~(__rc_total)SITE_MASK),
          "block %p is listed as free, but its trailer says otherwise", (void *)block.start);
}

static void check_block(struct rgn_pass *pass, struct cct_block block) {
    __rc_total trailer;
    if (!read_trailer(pass, block, &trailer))
        return;
    CHECK((trailer & STATE_MASK) != STATE_DOOMED, "block %p is doomed outside a sweep",
          (void *)block.start);
    if ((trailer & STATE_MASK) != STATE_FREE) {
        rgn_check_count(pass, "block", block.start, trailer >> COUNT_SHIFT,
                        rgn_expect(pass, cct_trailer(block), 0) >> COUNT_SHIFT);
        return;
    }
    /* A program that writes through a stale pointer can mark a free block. */
    uintptr_t end = block.start + block.size;
    CHECK(!pass->is_exact || rgn_next_mark(block.start, end) == end,
          "block %p is free, but holds a marked slot", (void *)block.start);
}

static void check_ward(struct rgn_pass *pass, const struct cct_ward *ward) {
    for (size_t i = 0; i < cct_ward_count(ward); i++) {
        uintptr_t start = ward->blocks.words[i];
        struct cct_block block = cct_block_at(start);
        __rc_total trailer;
        CHECK(block.start == start &&
                  (!read_trailer(pass, block, &trailer) || (trailer & STATE_MASK) == STATE_FREED),
              "%p is in quarantine, but is not a freed block", (void *)start);
        CHECK(rgn_expect(pass, (void *)start, 1) == 1, "block %p is in quarantine twice",
              (void *)start);
    }
}

void cct_check_heap(struct rgn_pass *pass) {
    rgn_check_regions(pass);
    expect_hot_slots(pass);
    rgn_check_each_slot(pass, check_slot);
    cct_check_allocator(pass, &cct_self->cache, check_free_block, check_block);
    check_ward(pass, &cct_self->stale);
    check_ward(pass, &cct_self->kept);
}
