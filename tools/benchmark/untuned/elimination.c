#include <stdio.h>

enum { N = 80, ROUNDS = 1600 };
static double a[N][N + 1], x[N];
static double noise = 0.3;

static void fill(int row) {
    for (int j = 0; j <= N; j++) {
        noise = 3.99 * noise * (1.0 - noise);
        a[row][j] = noise - 0.5;
    }
}

static void eliminate(int k) {
    int best = k;
    for (int i = k; i < N; i++) {
        if (a[i][k] * a[i][k] > a[best][k] * a[best][k]) best = i;
    }
    for (int j = k; j <= N; j++) {
        double held = a[k][j];
        a[k][j] = a[best][j];
        a[best][j] = held;
    }
    for (int i = k + 1; i < N; i++) {
        double factor = a[i][k] / a[k][k];
        for (int j = k; j <= N; j++) a[i][j] -= factor * a[k][j];
    }
}

static void substitute(int row) {
    double sum = a[row][N];
    for (int j = row + 1; j < N; j++) sum -= a[row][j] * x[j];
    x[row] = sum / a[row][row];
}

int main(void) {
    double total = 0.0;
    for (int round = 0; round < ROUNDS; round++) {
        for (int i = 0; i < N; i++) fill(i);
        for (int i = 0; i < N - 1; i++) eliminate(i);
        for (int i = N - 1; i >= 0; i--) substitute(i);
        for (int i = 0; i < N; i++) total += x[i];
    }
    printf("%.6f\n", total);
}
