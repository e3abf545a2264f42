#include <stdio.h>

enum { ROWS = 850000 };
static const char states[3][7] = {"ice", "liquid", "steam"};

static void reading(double degrees, char unit) {
    printf("%f%c ", degrees, unit);
}

static void state(double celsius) {
    int index = 0;
    if (celsius >= 100)
        index = 2;
    else if (celsius >= 0)
        index = 1;
    fputs(states[index], stdout);
}

int main(void) {
    double celsius = -90.0005;
    for (int row = 1; row <= ROWS; row++) {
        printf("%d ", row);
        reading(celsius, 'C');
        reading(celsius * 1.8 + 32, 'F');
        reading(celsius + 273.15, 'K');
        state(celsius);
        putchar('\n');
        celsius += 0.001;
    }
}
