/* Prints rlang with its inferred signatures, for --emit=rlang. docs/inference.md has the notation.
 */
#ifndef RCC_RLANG_PRINT_H
#define RCC_RLANG_PRINT_H

#include "rlang/program.h"

#include <stdio.h>

void print_program(region arena, FILE *output, const Program *program);

#endif
