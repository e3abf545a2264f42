#include <stdio.h>

enum { N = 64, SIZE = N + 2 };

static void advance(int g[SIZE][SIZE], int new[SIZE][SIZE]) {
    for (int i = 1; i <= N; i++) {
        for (int j = 1; j <= N; j++) {
            int count = g[i - 1][j - 1] + g[i - 1][j] + g[i - 1][j + 1] + g[i][j - 1] +
                        g[i][j + 1] + g[i + 1][j - 1] + g[i + 1][j] + g[i + 1][j + 1];
            new[i][j] = count == 3 || (count == 2 && g[i][j] == 1);
        }
    }
}

int main(void) {
    static int grid[SIZE][SIZE], other[SIZE][SIZE];
    int seed = 1, alive = 0;
    for (int i = 1; i <= N; i++) {
        for (int j = 1; j <= N; j++) {
            seed = (seed * 1103 + 12345) % 1000003;
            grid[i][j] = seed < 400000;
        }
    }
    for (int round = 0; round < 20000; round++) {
        advance(grid, other);
        advance(other, grid);
    }
    for (int i = 1; i <= N; i++)
        for (int j = 1; j <= N; j++) alive += grid[i][j];
    printf("%d\n", alive);
}
