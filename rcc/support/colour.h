/* Colours for messages on stderr, the same that gcc uses. */
#ifndef RCC_SUPPORT_COLOUR_H
#define RCC_SUPPORT_COLOUR_H

#include <stdbool.h>

typedef enum Colour {
    COLOUR_PLAIN,
    COLOUR_PLACE,
    COLOUR_ERROR,
    COLOUR_WARNING,
    COLOUR_NOTE,
    COLOUR_REMARK
} Colour;

/* Takes account of a word of the command line, if it is one of gcc's or clang's flags for colour.
 * The last such flag holds. Without one, a terminal gets colour unless NO_COLOR or TERM forbids. */
void colour_read_flag(const char *word);

/* Whether stderr is a terminal that the C compiler would colour, against the user's NO_COLOR. */
bool colour_must_restrain_compiler(void);

/* Colours what is next written to stderr. */
void colour_set(Colour colour);

/* Writes "error: " or the like. */
void colour_print_severity(Colour severity);

#endif
