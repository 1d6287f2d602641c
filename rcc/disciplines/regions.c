/* The barriers that count pointers into regions. include/region/core/assign.h has most of them. */
#include "disciplines/regions.h"

#include "instrument/explain.h"
#include "instrument/heat.h"
#include "sema/contents.h"

/* An object with more words that need a barrier gets one call for them all. */
enum { MOST_SINGLE_WORDS = 3 };

/* A file that may never meet a region tests for one before each barrier that is worth it. */
static const char *if_active(const Rewriter *w) {
    return w->uses_regions || store_is_cold(w) ? "" : "!__rc_active() || ";
}

/* `barrier` is true if it has left `store` to the caller. */
static Code *guarded(Rewriter *w, const Code *barrier, const Code *store) {
    return store ? CODE("if ($s$c) { $c} ", if_active(w), barrier, store)
                 : CODE("(void)($s$c); ", if_active(w), barrier);
}

static Code *vacate_at(Rewriter *w, const char *form, const Code *address, const Code *size) {
    return CODE("$s__rc_vacate$s($c, $c); ", *if_active(w) ? "if (__rc_active()) " : "", form,
                address, size);
}

static Code *vacate(Rewriter *w, Object member, bool is_narrow) {
    Code *address = object_address(w, member), *size = CODE("sizeof $c", member.lvalue);
    if (type_is_aggregate(member.type))
        return barrier_release(w, address, size);
    return vacate_at(w, is_narrow ? "_narrow" : hot_suffix(!member.seems_local && store_is_hot(w)),
                     address, size);
}

/* A value that needs no count is just what a parentptr may hold. */
static Code *count_store(Rewriter *w, Object slot, const Code *value, const Verdict *verdict,
                         const Code *store) {
    explain_store(w, verdict);
    Code *address = object_address(w, slot);
    if (verdict->is_uncounted)
        return CODE("$c$c$c", barrier_audit(w, slot, ANNOTATION_PARENTPTR, value),
                    verdict->is_unmarked ? NULL : vacate(w, slot, false), store);
    if (slot.is_volatile || w->options->notes_origins)
        return CODE("__rc_store($c, $c); $c", address, value, store);
    if (verdict->may_wait)
        return guarded(w, CODE("__rc_store_first($c, $c)", address, value), store);
    if (slot.is_static && !slot.is_variant && !store_is_cold(w))
        return guarded(w, CODE("__rc_assign_static($c, $c)", address, value), store);
    return guarded(w,
                   CODE("__rc_assign$s$s($c, $c)", slot.seems_local ? "_local" : "",
                        hot_suffix(store_is_hot(w)), address, value),
                   store);
}

static Code *word_address(Rewriter *w, const Code *lvalue, size_t word) {
    return CODE("(const volatile char *)&$c + $n * sizeof(void *)", lvalue, word);
}

static Code *assign_word(Rewriter *w, Object object, const Code *source, size_t word,
                         bool goes_by_mark) {
    const char *variant = object.seems_local ? "local_variant" : "variant";
    bool is_hot = goes_by_mark != object.seems_local && store_is_hot(w);
    return CODE("__rc_assign_$s$s($c, $c)", goes_by_mark ? variant : "unset", hot_suffix(is_hot),
                word_address(w, object.lvalue, word), word_address(w, source, word));
}

static Code *copy_words(Rewriter *w, Object object, Words words, const Code *source,
                        bool is_temporary) {
    WordSet held = words.pointers | words.variants, by_mark = is_temporary ? 0 : words.variants;
    Code *store = CODE("$c = $c; ", object.lvalue, source), *statements = NULL;
    if (w->options->notes_origins)
        return NULL;
    size_t count = (size_t)__builtin_popcountll(held);
    if (count == words.count && count <= MOST_SINGLE_WORDS) {
        Code *barriers = NULL;
        for (size_t word = 0; word < count; word++)
            ADD(barriers, "$s$c", word ? " | " : "",
                assign_word(w, object, source, word, word_is_in(by_mark, word)));
        return guarded(w, CODE("($c)", barriers), store);
    }

    /* In a union, its other words may take the place of pointers. */
    if (object.is_variant && words.count - count > MOST_SINGLE_WORDS)
        return NULL;
    for (size_t word = 0; word < words.count; word++)
        if (!word_is_in(held, word) && object.is_variant)
            ADD(statements, "$c",
                vacate_at(w, "", word_address(w, object.lvalue, word), CODE("sizeof(void *)")));
        else if (word_is_in(held, word) && count <= MOST_SINGLE_WORDS)
            ADD(statements, "$c",
                guarded(w, assign_word(w, object, source, word, word_is_in(by_mark, word)), NULL));
    if (count > MOST_SINGLE_WORDS)
        ADD(statements, "__rc_copy_words($c, (__rcc_any)&$c, $c, $c); ", object_address(w, object),
            source, word_set_code(w, held & ~by_mark), word_set_code(w, by_mark));
    return ADD(statements, "$c", store);
}

const Discipline region_discipline = {
    .count_store = count_store,
    .copy_words = copy_words,
    .vacate = vacate,
    .adopt_slot = "__rc_adopt_slot",
};
