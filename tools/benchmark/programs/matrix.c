#include <stdio.h>

enum { N = 120 };

static void fill(int m[N][N], int start) {
    for (int i = 0; i < N; i++)
        for (int j = 0; j < N; j++) m[i][j] = (start + i * 7 + j * 3) % 19;
}

static void multiply(int a[N][N], int b[N][N], int c[N][N]) {
    for (int i = 0; i < N; i++) {
        for (int j = 0; j < N; j++) {
            int sum = 0;
            for (int k = 0; k < N; k++) sum += a[i][k] * b[k][j];
            c[i][j] = sum;
        }
    }
}

int main(void) {
    static int a[N][N], b[N][N], c[N][N];
    int trace = 0;
    for (int round = 1; round <= 250; round++) {
        fill(a, round);
        fill(b, trace);
        multiply(a, b, c);
        trace = 0;
        for (int i = 0; i < N; i++) trace += c[i][i];
        printf("%d\n", trace);
    }
}
