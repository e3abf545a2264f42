#include <stdio.h>

enum { N = 3000 };

static double entry(double row, double column) {
    return 1 / ((row + column) * (row + column + 1) / 2 + row + 1);
}

static void times(const double *source, double *target) {
    for (int i = 0; i < N; i++) {
        double sum = 0;
        for (int j = 0; j < N; j++) sum += entry(i, j) * source[j];
        target[i] = sum;
    }
}

static void times_transposed(const double *source, double *target) {
    for (int i = 0; i < N; i++) {
        double sum = 0;
        for (int j = 0; j < N; j++) sum += entry(j, i) * source[j];
        target[i] = sum;
    }
}

static double root(double square) {
    double guess = square;
    for (int i = 0; i < 20; i++) guess = (guess + square / guess) / 2;
    return guess;
}

int main(void) {
    static double u[N], v[N], between[N];
    double above = 0, below = 0;
    for (int i = 0; i < N; i++) u[i] = 1;
    for (int round = 0; round < 10; round++) {
        times(u, between);
        times_transposed(between, v);
        times(v, between);
        times_transposed(between, u);
    }
    for (int i = 0; i < N; i++) {
        above += u[i] * v[i];
        below += v[i] * v[i];
    }
    printf("%f\n", root(above / below));
}
