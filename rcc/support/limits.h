/* How large and how deep a program may be. The stages recurse over trees and types, so the depths
 * bound their stack. */
#ifndef RCC_SUPPORT_LIMITS_H
#define RCC_SUPPORT_LIMITS_H

enum {
    LARGEST_FILE_BYTES = 256 << 20, /* after preprocessing */

    DEEPEST_BRACKETS = 2000,
    DEEPEST_TYPE = 2000,  /* pointers, arrays, functions and members, through typedefs too */
    DEEPEST_TREE = 20000, /* statements and operators; each `else if` and each `+` adds a level */

    /* An `if` or a `for` takes several entries of the parser's stack, which is on the heap. */
    DEEPEST_PARSER_STACK = 10 * DEEPEST_TREE,
    TRANSLATOR_STACK_BYTES = 256 << 20,
};

#endif
