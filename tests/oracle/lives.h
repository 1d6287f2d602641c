/* Edits that change how a region ends. */
#ifndef ORACLE_LIVES_H
#define ORACLE_LIVES_H

#include "edits.h"

edit add_waiting, add_cleanup, add_reset;

#endif
