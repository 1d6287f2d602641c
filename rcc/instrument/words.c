#include "instrument/words.h"

#include "sema/contents.h"
#include "sema/extent.h"

#include <limits.h>

static void collect(const Target *target, const Type *type, int64_t offset, bool is_variant,
                    Words *words) {
    if (type_pointer_count(type) == 0)
        return;
    if (type->kind == TYPE_RECORD) {
        FOR_EACH (member, type->tag->members.first)
            collect(target, member->type, offset + member->offset, is_variant || member->is_variant,
                    words);
    } else if (type->kind == TYPE_ARRAY) {
        int64_t stride = type_extent(target, type->base).size;
        for (int64_t i = 0; i < type->length; i++)
            collect(target, type->base, offset + i * stride, is_variant, words);
    } else {
        *(is_variant ? &words->variants : &words->pointers) |= (WordSet)1
                                                               << offset / target->pointer_size;
    }
}

Words type_words(const Target *target, const Type *type) {
    Extent extent = type_extent(target, type);
    int64_t word = target->pointer_size;
    if (extent.alignment < word || extent.size > word * word * CHAR_BIT ||
        type_contents(type) & CONTAINS_NOREFCOUNT)
        return (Words){0};
    Words words = {.count = (size_t)(extent.size / word)};
    collect(target, type, 0, false, &words);
    return words;
}

Code *word_set_code(Rewriter *w, WordSet set) {
    unsigned low = (uint32_t)set, high = (unsigned)(set >> 32);
    return CODE("$s", high ? rsprintf(w->arena, "((__rc_word)%#xU << 32 | %#xU)", high, low)
                           : rsprintf(w->arena, "%#xU", low));
}

Code *confirm_words(Rewriter *w, Words words, const Code *lvalue) {
    return CODE("(void)sizeof(char[sizeof($c) == $n * sizeof(void *) ? 1 : -1]); ", lvalue,
                words.count);
}
