#include <stdio.h>

enum { N = 120, WIDTH = 121, SYSTEMS = 1000 };
static double state = 0.3;

static void fill(double a[N][WIDTH]) {
    for (int i = 0; i < N; i++)
        for (int j = 0; j < WIDTH; j++) {
            state = 3.99 * state * (1 - state);
            a[i][j] = state - 0.5;
        }
}

static void pivot(double a[N][WIDTH], int k) {
    int best = k;
    for (int i = k + 1; i < N; i++)
        if (a[i][k] * a[i][k] > a[best][k] * a[best][k]) best = i;
    for (int j = k; j < WIDTH; j++) {
        double kept = a[k][j];
        a[k][j] = a[best][j];
        a[best][j] = kept;
    }
}

static void solve(double a[N][WIDTH], double *x) {
    for (int k = 0; k < N; k++) {
        pivot(a, k);
        for (int i = k + 1; i < N; i++) {
            double factor = a[i][k] / a[k][k];
            for (int j = k; j < WIDTH; j++) a[i][j] -= factor * a[k][j];
        }
    }
    for (int i = N - 1; i >= 0; i--) {
        double rest = a[i][N];
        for (int j = i + 1; j < N; j++) rest -= a[i][j] * x[j];
        x[i] = rest / a[i][i];
    }
}

int main(void) {
    static double a[N][WIDTH], x[N];
    double total = 0;
    for (int system = 0; system < SYSTEMS; system++) {
        fill(a);
        solve(a, x);
        for (int i = 0; i < N; i++) total += x[i];
    }
    printf("%f\n", total);
}
