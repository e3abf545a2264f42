#include <stdio.h>

enum { ROWS = 60, COLUMNS = 80, ROUNDS = 2500 };
static double chaos = 0.3;

static void fill(double m[ROWS][COLUMNS]) {
    for (int i = 0; i < ROWS; i++) {
        for (int j = 0; j < COLUMNS; j++) {
            chaos = 3.99 * chaos * (1 - chaos);
            m[i][j] = chaos - 0.5;
        }
    }
}

static double dot(const double a[], const double b[]) {
    double sum = 0;
    for (int j = 0; j < COLUMNS; j++) sum += a[j] * b[j];
    return sum;
}

static double straighten(double m[ROWS][COLUMNS], double total) {
    for (int i = 0; i < ROWS; i++) {
        double square = dot(m[i], m[i]);
        total += square;
        for (int later = i + 1; later < ROWS; later++) {
            double share = dot(m[i], m[later]) / square;
            for (int j = 0; j < COLUMNS; j++) m[later][j] -= share * m[i][j];
        }
    }
    return total;
}

int main(void) {
    double vectors[ROWS][COLUMNS], total = 0;
    for (int round = 0; round < ROUNDS; round++) {
        fill(vectors);
        total = straighten(vectors, total);
    }
    printf("%f\n", total);
}
