#include <stdio.h>

enum { N = 40 };
static const double STEP = 0.001;
static double x[N], y[N], vx[N], vy[N], mass[N];

static void attract(int i, int j) {
    double dx = x[j] - x[i], dy = y[j] - y[i];
    double force = STEP / (dx * dx + dy * dy + 0.5);
    vx[i] += dx * mass[j] * force;
    vy[i] += dy * mass[j] * force;
    vx[j] -= dx * mass[i] * force;
    vy[j] -= dy * mass[i] * force;
}

int main(void) {
    for (int i = 0; i < N; i++) {
        double place = i + 1;
        x[i] = place;
        y[i] = place * place / 40;
        mass[i] = 1 + place / 10;
    }
    for (int round = 0; round < 200000; round++) {
        for (int i = 0; i < N; i++)
            for (int j = i + 1; j < N; j++) attract(i, j);
        for (int i = 0; i < N; i++) {
            x[i] += vx[i] * STEP;
            y[i] += vy[i] * STEP;
        }
    }
    double sum = 0;
    for (int i = 0; i < N; i++) sum = sum + x[i] * x[i] + y[i] * y[i];
    printf("%f\n", sum);
}
