#include <stdio.h>

enum { POINTS = 20000, K = 12, ROUNDS = 520 };
static double xs[POINTS], ys[POINTS], centre_x[K], centre_y[K];

static int nearest(double x, double y) {
    int best = 0;
    double least = 1000000;
    for (int c = 0; c < K; c++) {
        double dx = x - centre_x[c], dy = y - centre_y[c], distance = dx * dx + dy * dy;
        if (distance < least) {
            least = distance;
            best = c;
        }
    }
    return best;
}

static void improve(void) {
    double sum_x[K] = {0}, sum_y[K] = {0}, members[K] = {0};
    for (int i = 0; i < POINTS; i++) {
        int c = nearest(xs[i], ys[i]);
        sum_x[c] += xs[i];
        sum_y[c] += ys[i];
        members[c] += 1;
    }
    for (int c = 0; c < K; c++)
        if (members[c] > 0) {
            centre_x[c] = sum_x[c] / members[c];
            centre_y[c] = sum_y[c] / members[c];
        }
}

int main(void) {
    double x = 0.3, y = 0.6, sum = 0;
    for (int i = 0; i < POINTS; i++) {
        x = 3.99 * x * (1 - x);
        y = 3.97 * y * (1 - y);
        xs[i] = 100 * x;
        ys[i] = 100 * y;
    }
    for (int c = 0; c < K; c++) {
        centre_x[c] = xs[c];
        centre_y[c] = ys[c];
    }
    for (int round = 0; round < ROUNDS; round++) improve();
    for (int c = 0; c < K; c++) sum += centre_x[c] * centre_y[c];
    printf("%f\n", sum);
}
