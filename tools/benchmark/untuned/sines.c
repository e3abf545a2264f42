#include <stdio.h>

int main(void) {
    const int steps = 480 * 20000;
    const double tiny = 1e-9;
    int terms = 0, high = 0;
    for (int step = 1; step <= steps; step++) {
        double angle = 6.28 * step / steps;
        double term = angle, sum = angle;
        int order = 1;
        while (term > tiny || term < -tiny) {
            order += 2;
            term = -term * (angle * angle) / (order * (order - 1));
            sum += term;
            terms++;
        }
        if (sum > 0.5) high++;
    }
    printf("%d\n%d\n", high, terms);
}
