#include <stdio.h>

enum { STEPS = 20000, ROUNDS = 1050 };
static const double STEP = 0.005;

static void rates(double hares, double foxes, double *dh, double *df) {
    *dh = 1.1 * hares - 0.4 * hares * foxes;
    *df = 0.1 * hares * foxes - 0.4 * foxes;
}

static void advance(double *hares, double *foxes) {
    double h1, f1, h2, f2, h3, f3, h4, f4;
    rates(*hares, *foxes, &h1, &f1);
    rates(*hares + STEP / 2 * h1, *foxes + STEP / 2 * f1, &h2, &f2);
    rates(*hares + STEP / 2 * h2, *foxes + STEP / 2 * f2, &h3, &f3);
    rates(*hares + STEP * h3, *foxes + STEP * f3, &h4, &f4);
    *hares += STEP / 6 * (h1 + 2 * h2 + 2 * h3 + h4);
    *foxes += STEP / 6 * (f1 + 2 * f2 + 2 * f3 + f4);
}

int main(void) {
    double start = 5, total = 0;
    for (int round = 0; round < ROUNDS; round++) {
        double hares = start, foxes = 2, peak = 0;
        for (int step = 0; step < STEPS; step++) {
            advance(&hares, &foxes);
            if (foxes > peak) peak = foxes;
        }
        total = total + peak + hares;
        start += 0.01;
    }
    printf("%f\n", total);
}
