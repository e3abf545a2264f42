#include <stdio.h>

enum { N = 2000, K = 8, PASSES = 20, ROUNDS = 160 };
static double x[N], y[N], cx[K], cy[K];
static double noise = 0.3;

static double next_noise(void) {
    for (int i = 0; i < 5; i++) noise = 3.99 * noise * (1.0 - noise);
    return noise;
}

static int nearest(double px, double py, double *least) {
    int best = 0;
    *least = 100.0;
    for (int c = 0; c < K; c++) {
        double dx = px - cx[c], dy = py - cy[c];
        double distance = dx * dx + dy * dy;
        if (distance < *least) {
            *least = distance;
            best = c;
        }
    }
    return best;
}

static double improve(void) {
    double sx[K] = {0}, sy[K] = {0}, members[K] = {0}, spread = 0.0;
    for (int i = 0; i < N; i++) {
        double least;
        int c = nearest(x[i], y[i], &least);
        sx[c] += x[i];
        sy[c] += y[i];
        members[c] += 1.0;
        spread += least;
    }
    for (int c = 0; c < K; c++) {
        if (members[c] > 0.0) {
            cx[c] = sx[c] / members[c];
            cy[c] = sy[c] / members[c];
        }
    }
    return spread;
}

int main(void) {
    double total = 0.0;
    for (int round = 0; round < ROUNDS; round++) {
        for (int i = 0; i < N; i++) {
            x[i] = next_noise();
            y[i] = next_noise();
        }
        for (int i = 0; i < K; i++) {
            cx[i] = x[i];
            cy[i] = y[i];
        }
        double spread = 0.0;
        for (int pass = 0; pass < PASSES; pass++) spread = improve();
        total += spread;
    }
    printf("%.6f\n", total);
}
