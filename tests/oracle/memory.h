/* The model's regions and objects. Whatever C leaves undefined rejects the program. */
#ifndef ORACLE_MEMORY_H
#define ORACLE_MEMORY_H

#include "machine.h"

/* Accesses to these stand for effects outside memory. A sweep reads every cell. */
enum { TRACE_CELL = MAX_CELLS, EVERY_CELL, FIRST_DRAW_CELL };

struct cell number_cell(int number);
struct cell pointer_to(int object);

/* 0 for all but a pointer into a region that can be deleted. */
int region_of(struct cell cell);

/* The same, but that a checked block is FIRST_BLOCK plus its number. */
int target_of(struct cell cell);
struct cell handle_of(int region);
struct cell create_region(int parent);

int create_object(enum holder kind, int region, enum type type, int count, enum content content);
void destroy_object(int object);

void note_access(int cell, bool writes);
void require_usable(struct cell value);
struct cell load_cell(struct cell place, int offset);
struct value load(struct cell place, enum type type);

/* A checked store stops the program if it violates a qualifier; any other must not violate one. */
void store(struct cell place, const struct cell *cells, int count, bool checked);
void copy_cells(struct cell to, struct cell from, int count, bool checked);

#endif
