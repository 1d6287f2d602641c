/* Each size of a variably modified type is evaluated once, where it is written. */
#include "show.h"

static int calls;
static int size(int value) { calls++; return value; }

static void fill(int rows, int columns, const char *grid[rows][columns], const char *text)
{
    for (int row = 0; row < rows; row++)
        for (int column = 0; column < columns; column++)
            grid[row][column] = text + row + column;
}

static void *kept;

int main(void)
{
    typedef const char *line[size(3)];
    line grid[size(2)], *rows[2];
    fill(2, 3, grid, "abcdef");
    SHOW_TEXT(grid[1][2]);
    SHOW(sizeof grid);

    int index = 0;
    rows[index++] = grid + 1;
    rows[index++] = (const char *(*)[size(3)])grid;
    (*rows[--index])[0] = "stored";
    kept = (char (*)[size(5)])grid;
    SHOW_TEXT(grid[0][0]);
    SHOW(index);
    SHOW(sizeof(char[size(4)]));
    SHOW(calls);

    int count = 1;
again:;
    const char *growing[count];
    fill(1, count, &growing, "uvwxyz");
    SHOW_TEXT(growing[count - 1]);
    if (++count < 4)
        goto again;
    SHOW(kept == grid);
}
