#include <stdbool.h>
#include <stdio.h>

enum { N = 13 };
static bool column[N], rising[2 * N], falling[2 * N];
static int solutions;

static void place(int row) {
    if (row == N) {
        solutions++;
        return;
    }
    for (int c = 0; c < N; c++) {
        if (!column[c] && !rising[row + c] && !falling[row - c + N]) {
            column[c] = rising[row + c] = falling[row - c + N] = true;
            place(row + 1);
            column[c] = rising[row + c] = falling[row - c + N] = false;
        }
    }
}

int main(void) {
    place(0);
    printf("%d\n", solutions);
}
