/* Prints a value, so that the builds with and without rcc can be compared. Valid C89. */
#ifndef SHOW_H
#define SHOW_H

#include <stdio.h>

#define SHOW(value) printf("%d: %ld\n", __LINE__, (long)(value))
#define SHOW_TEXT(text) printf("%d: %s\n", __LINE__, text)

#endif
