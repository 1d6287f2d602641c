/* Prints rlang with its inferred signatures, for --emit=rlang. See docs/inference.md. */
#ifndef RCC_RLANG_PRINT_H
#define RCC_RLANG_PRINT_H

#include "rlang/program.h"

#include <stdio.h>

void print_program(region arena, FILE *output, const Program *program);

#endif
