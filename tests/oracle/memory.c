/* Loads and stores, with the rules of the three qualifiers. */
#include "memory.h"

struct cell number_cell(int number) {
    return (struct cell){NUMBER, 0, (short)number, 0};
}

struct cell pointer_to(int object) {
    int first = machine.objects[object].first, end = first + machine.objects[object].size;
    return (struct cell){POINTER, (short)object, (short)first, (short)end};
}

int region_of(struct cell cell) {
    return cell.content == POINTER ? machine.objects[cell.object].region : 0;
}

int target_of(struct cell cell) {
    return cell.content == POINTER ? machine.objects[cell.object].target : 0;
}

struct cell handle_of(int region) {
    return pointer_to(machine.regions[region].handle);
}

struct cell create_region(int parent) {
    require(machine.region_count < MAX_REGIONS);
    note_access(TRACE_CELL, true);
    int region = machine.region_count++;
    int handle = create_object(IN_REGION, region, T_LONG, 1, NUMBER);
    machine.regions[region] =
        (struct model_region){.parent = parent, .handle = handle, .alive = true};
    return handle_of(region);
}

static bool is_variant_at(enum type type, int cell) {
    return type == T_UNION || (type == T_NODE && cell >= 6 && cell % 3 == 2) ||
           ((type == T_PAIR || type == T_PAIRS) && cell % 3 == 2);
}

static int number_block(int object) {
    require(machine.block_count < MAX_BLOCKS);
    note_access(TRACE_CELL, true);
    machine.blocks[machine.block_count] = (struct model_block){.object = object};
    return FIRST_BLOCK + machine.block_count++;
}

int create_object(enum holder kind, int region, enum type type, int count, enum content content) {
    int size = count * types[type].cells, first = machine.cell_count;
    require(machine.object_count < MAX_OBJECTS && first + size <= MAX_CELLS);
    for (int i = 0; i < size; i++) {
        int cell = i % types[type].cells;
        machine.cells[first + i] = (struct cell){.content = (short)content};
        machine.qualifiers[first + i] = kind == IN_PLAIN_LOCAL ? Q_NONE : qualifier_at(type, cell);
        machine.is_variant[first + i] = is_variant_at(type, cell);
    }
    machine.cell_count += size;
    int target =
        kind == IN_MALLOC && program.checks_free ? number_block(machine.object_count) : region;
    machine.objects[machine.object_count] =
        (struct object){kind, region, target, first, size, true, false};
    return machine.object_count++;
}

void destroy_object(int object) {
    machine.objects[object].alive = false;
}

void note_access(int cell, bool writes) {
    require(machine.access_count < MAX_ACCESSES);
    machine.accesses[machine.access_count++] = (struct access){(short)cell, writes};
}

void require_usable(struct cell value) {
    require(value.content == NUMBER ||
            (value.content == POINTER && machine.objects[value.object].alive));
}

static struct cell *access_cell(struct cell place, int offset, bool writes) {
    require(place.content == POINTER && place.at + offset < place.end);
    require_usable(place);
    if (machine.objects[place.object].kind != IN_PLAIN_LOCAL)
        note_access(place.at + offset, writes);
    return &machine.cells[place.at + offset];
}

struct cell load_cell(struct cell place, int offset) {
    return *access_cell(place, offset, false);
}

struct value load(struct cell place, enum type type) {
    struct value value = {0};
    for (int i = 0; i < types[type].cells; i++) {
        value.cells[i] = load_cell(place, i);
        require_usable(value.cells[i]);
    }
    return value;
}

static bool obeys(enum qualifier qualifier, int home, struct cell value) {
    int target = region_of(value);
    if (qualifier == Q_NONE || value.content != POINTER)
        return true;
    if (qualifier == Q_TRADITIONAL)
        return target == 0;
    while (qualifier == Q_PARENTPTR && home != target && home != 0)
        home = machine.regions[home].parent;
    return home == target;
}

void store(struct cell place, const struct cell *cells, int count, bool checked) {
    bool violates = false;
    for (int i = 0; i < count; i++) {
        struct cell *slot = access_cell(place, i, true);
        enum qualifier qualifier = machine.qualifiers[place.at + i];
        violates |= !obeys(qualifier, region_of(place), cells[i]);
        /* In a plain local, what is left of a torn pointer may or may not count. */
        require(cells[i].content != TORN || machine.objects[place.object].kind != IN_PLAIN_LOCAL);
        bool changes = slot->content != cells[i].content || slot->at != cells[i].at;
        if (changes && (target_of(*slot) || target_of(cells[i]) || qualifier))
            current_statement()->moved_pointer = true;
        *slot = cells[i];
    }
    require(checked || !violates);
    if (violates)
        stop(current_statement());
}

void copy_cells(struct cell to, struct cell from, int count, bool checked) {
    struct cell cells[MAX_ELEMENTS * MAX_TYPE_CELLS];
    for (int i = 0; i < count; i++) {
        cells[i] = load_cell(from, i);
        /* Nor is it settled whether it counts once it is copied out of a region. */
        if (cells[i].content == TORN)
            require(machine.objects[from.object].kind < IN_REGION);
        else
            require_usable(cells[i]);
    }
    store(to, cells, count, checked);
}
