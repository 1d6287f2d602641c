/* The driver's own error messages and exit statuses. */
#ifndef RCC_DRIVER_COMPLAIN_H
#define RCC_DRIVER_COMPLAIN_H

#include <stdbool.h>

typedef enum Status { STATUS_OK, STATUS_FAILED, STATUS_WRONG_USAGE } Status;

/* Prints "rcc: error: MESSAGE" on stderr. Returns false, for the caller to return in turn. */
bool complain(const char *format, ...) __attribute__((format(printf, 1, 2)));

/* Prints "cannot ACTION 'PATH'" with errno's text. Returns false. */
bool complain_cannot(const char *action, const char *path);

#endif
