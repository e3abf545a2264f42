#include <stdbool.h>
#include <stdio.h>

enum { N = 200 };
static bool wall[N][N];
static int distance[N][N], queue[N * N], tail, seed = 7;

static void build(void) {
    for (int row = 0; row < N; row++) {
        for (int column = 0; column < N; column++) {
            seed = (seed * 1103 + 12345) % 1000003;
            wall[row][column] = seed < 250000;
            distance[row][column] = -1;
        }
    }
}

static void visit(int row, int column, int steps) {
    if (row < 0 || row >= N || column < 0 || column >= N) return;
    if (wall[row][column] || distance[row][column] >= 0) return;
    distance[row][column] = steps;
    queue[tail++] = row * N + column;
}

static int search(void) {
    int steps = 0;
    tail = 0;
    visit(100, 100, 0);
    for (int head = 0; head < tail; head++) {
        int row = queue[head] / N, column = queue[head] % N;
        steps = distance[row][column] + 1;
        visit(row - 1, column, steps);
        visit(row + 1, column, steps);
        visit(row, column - 1, steps);
        visit(row, column + 1, steps);
    }
    return tail + steps;
}

int main(void) {
    int total = 0;
    for (int round = 0; round < 300; round++) {
        build();
        total += search();
    }
    printf("%d\n", total);
}
