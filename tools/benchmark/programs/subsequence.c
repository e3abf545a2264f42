#include <stdio.h>

enum { N = 600 };
static int table[N + 1][N + 1], seed = 1;

static void invent(char *text) {
    for (int i = 0; i < N; i++) {
        seed = (seed * 1103 + 12345) % 1000003;
        text[i] = (char)('a' + seed % 4);
    }
}

static int compare(const char *a, const char *b) {
    for (int i = 1; i <= N; i++) {
        for (int j = 1; j <= N; j++) {
            int up = table[i - 1][j], left = table[i][j - 1];
            table[i][j] = a[i - 1] == b[j - 1] ? table[i - 1][j - 1] + 1 : up >= left ? up : left;
        }
    }
    return table[N][N];
}

int main(void) {
    char first[N], second[N];
    int total = 0;
    for (int round = 0; round < 120; round++) {
        invent(first);
        invent(second);
        total += compare(first, second);
    }
    printf("%d\n", total);
}
