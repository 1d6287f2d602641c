#include "instrument/layout.h"

#include "instrument/discipline.h"
#include "sema/contents.h"

typedef struct Table {
    Rewriter *sameregion w;
    bool keeps_annotations;
    Code *sameregion typedefs;
    size_t entry_count;
} Table;

/* Something in a group's element: `path` leads to it from there. */
typedef struct Part {
    const Type *type;
    const char *element; /* the typedef of the element */
    const char *path;
    const char *name;
    bool is_variant;
} Part;

static const char *kind_of(const Table *table, Part part) {
    static const char *const kinds[] = {"__RC_COUNTED", "__RC_SAMEREGION", "__RC_PARENTPTR",
                                        "__RC_TRADITIONAL"};
    const Type *pointer = type_element(part.type);
    if (part.is_variant)
        return pointer->is_norefcount ? "__RC_UNCHECKED_VARIANT" : "__RC_VARIANT";
    Annotation annotation = table->keeps_annotations ? pointer->annotation : ANNOTATION_NONE;
    return pointer->is_norefcount && !annotation ? "__RC_UNCHECKED" : kinds[annotation];
}

static const char *subscripts(Rewriter *w, const Type *type) {
    return type->kind == TYPE_ARRAY ? rsprintf(w->arena, "[0]%s", subscripts(w, type->base)) : "";
}

static Code *part_entries(Table *table, Part part);

/* `first` is the first element of `part`, which has `count` of them from `offset`. */
static Code *group_entries(Table *table, Part part, const Code *first, const Code *offset,
                           const Code *count) {
    Rewriter *w = table->w;
    const char *element = fresh_name(w, "element");
    ADD(table->typedefs, "typedef __typeof__($c) $s; ", first, element);
    size_t before = ++table->entry_count;
    Code *nested = part_entries(
        table, (Part){type_element(part.type), element, "", part.name, part.is_variant});
    return CODE("{__RC_GROUP, $c, $c, sizeof($s), $n, 0}, $c", offset, count, element,
                table->entry_count - before, nested);
}

static Code *member_entries(Table *table, Part record) {
    Rewriter *w = table->w;
    Code *entries = NULL;
    bool has_variant[2] = {false, false}; /* by whether it is norefcount */
    FOR_EACH (member, record.type->tag->members.first) {
        if (!type_holds_pointers(member->type))
            continue;
        /* The pointers that are members of one union need only one entry. */
        if (member->is_variant && record.type->tag->is_union &&
            member->type->kind == TYPE_POINTER) {
            if (has_variant[member->type->is_norefcount])
                continue;
            has_variant[member->type->is_norefcount] = true;
        }
        Part part = record;
        part.type = member->type;
        part.is_variant |= member->is_variant;
        if (member->name) {
            part.name = member->name->text;
            part.path =
                rsprintf(w->arena, "%s%s%s", record.path, *record.path ? "." : "", part.name);
        }
        ADD(entries, "$c", part_entries(table, part));
    }
    return entries;
}

static Code *pointer_entry(Table *table, const char *kind, const Code *offset, const Code *count,
                           const char *name) {
    Rewriter *w = table->w;
    table->entry_count++;
    return CODE("{$s, $c, $c, sizeof(void *), 0, \"$s\"}, ", kind, offset, count, name);
}

static Code *part_entries(Table *table, Part part) {
    Rewriter *w = table->w;
    if (part.type->kind == TYPE_RECORD)
        return member_entries(table, part);
    Code *offset =
        *part.path ? CODE("__builtin_offsetof($s, $s)", part.element, part.path) : CODE("0");
    Code *count = CODE("1");
    if (part.type->kind == TYPE_ARRAY) {
        Code *array = CODE("(($s *)0)->$s", part.element, part.path);
        Code *first = CODE("$c$s", array, subscripts(w, part.type));
        count = part.type->length == LENGTH_OMITTED
                    ? CODE("(__rc_size)-1")
                    : CODE("sizeof($c) / (sizeof($c))", array, first);
        if (type_element(part.type)->kind == TYPE_RECORD)
            return group_entries(table, part, first, offset, count);
    }
    bool is_checked =
        table->keeps_annotations && type_element(part.type)->annotation && !part.is_variant;
    if (is_checked && w->options->checks == CHECKS_NONE && !w->discipline->counts_annotated)
        count = CODE("0");
    Code *entries = pointer_entry(table, kind_of(table, part), offset, count, part.name);
    /* An annotated slot counts a block, which a second entry undoes. */
    if (is_checked && type_element(part.type)->is_norefcount)
        ADD(entries, "$c", pointer_entry(table, "__RC_UNCHECKED", offset, count, part.name));
    return entries;
}

Layout layout_of(Rewriter *w, const Type *type, const Code *object, const char *name,
                 bool keeps_annotations) {
    Table *table = ralloc(w->arena, Table);
    table->w = w;
    table->keeps_annotations = keeps_annotations;
    /* typeof would evaluate a pointer to a variable-length array. */
    Code *first = type_element(type)->kind == TYPE_POINTER
                      ? CODE("void *")
                      : CODE("($c)$s", object, subscripts(w, type));
    Code *entries =
        group_entries(table, (Part){.type = type, .name = name}, first, CODE("0"), CODE("1"));
    const char *variable = fresh_name(w, "layout");
    return (Layout){
        CODE("$cstatic const struct __rc_layout $s[] = {$c}; ", table->typedefs, variable, entries),
        variable};
}
