#include <stdbool.h>
#include <stdio.h>

enum { BLANKS = 48, ROUNDS = 180 };
static int grid[9][9];
static int seed = 3, solutions;

static void prepare(void) {
    for (int row = 0; row < 9; row++)
        for (int column = 0; column < 9; column++) grid[row][column] = (row * 3 + row / 3 + column) % 9 + 1;
    int blanked = 0;
    while (blanked < BLANKS) {
        seed = (seed * 2011 + 7919) % 999983;
        int cell = seed % 81, row = cell / 9, column = cell % 9;
        if (grid[row][column] != 0) {
            grid[row][column] = 0;
            blanked++;
        }
    }
}

static bool fits(int row, int column, int digit) {
    for (int i = 0; i < 9; i++)
        if (grid[row][i] == digit || grid[i][column] == digit) return false;
    int top = row / 3 * 3, left = column / 3 * 3;
    for (int i = top; i < top + 3; i++)
        for (int j = left; j < left + 3; j++)
            if (grid[i][j] == digit) return false;
    return true;
}

static void solve(int cell) {
    if (cell == 81) {
        solutions++;
        return;
    }
    int row = cell / 9, column = cell % 9;
    if (grid[row][column] != 0) {
        solve(cell + 1);
        return;
    }
    for (int digit = 1; digit <= 9; digit++) {
        if (fits(row, column, digit)) {
            grid[row][column] = digit;
            solve(cell + 1);
            grid[row][column] = 0;
        }
    }
}

int main(void) {
    for (int round = 0; round < ROUNDS; round++) {
        prepare();
        solve(0);
    }
    printf("%d\n", solutions);
}
