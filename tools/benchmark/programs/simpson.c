#include <stdio.h>
#include <stdlib.h>

static double curve(double x) {
    return (x * x * x - 2 * x + 5) / (1 + x * x);
}

static double integrate(double low, double high, int strips) {
    double width = (high - low) / strips, sum = 0;
    for (int i = 0; i < strips; i++) {
        double x = low + i * width;
        sum += curve(x) + 4 * curve(x + width / 2) + curve(x + width);
    }
    return sum * width / 6;
}

int main(void) {
    double total = 0;
    for (int part = 0; part < 1250; part++) total += integrate(part / 100.0, (part + 1) / 100.0, 100000);

    // The shortest form that reads back as the same number.
    char text[32];
    for (int digits = 15; digits <= 17; digits++) {
        snprintf(text, sizeof text, "%.*g", digits, total);
        if (strtod(text, NULL) == total) break;
    }
    puts(text);
}
