#include <stdio.h>

enum { SIZE = 2000, LIMIT = 200 };

static int escape(double x, double y) {
    double re = 0, im = 0;
    int steps = 0;
    while (steps < LIMIT && re * re + im * im <= 4) {
        double next = re * re - im * im + x;
        im = 2 * re * im + y;
        re = next;
        steps++;
    }
    return steps;
}

int main(void) {
    int inside = 0, total = 0;
    double gap = 0.0015, y = -1.5;
    for (int row = 0; row < SIZE; row++) {
        double x = -2;
        for (int column = 0; column < SIZE; column++) {
            int steps = escape(x, y);
            total += steps;
            if (steps == LIMIT) inside++;
            x += gap;
        }
        y += gap;
    }
    printf("%d\n%d\n", inside, total);
}
