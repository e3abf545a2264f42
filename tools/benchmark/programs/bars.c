#include <stdio.h>
#include <string.h>

static void draw(int value, char *bar) {
    strcpy(bar, "|");
    for (; value >= 10; value -= 10) strcat(bar, "#");
    if (value >= 5) strcat(bar, "+");
}

int main(void) {
    int seed = 7, alike = 0;
    char previous[32] = "", bar[32];
    for (int i = 0; i < 2400000; i++) {
        seed = (seed * 1103 + 12345) % 1000003;
        draw(seed / 5000, bar);
        alike += strcmp(bar, previous) == 0;
        strcpy(previous, bar);
    }
    printf("%d\n", alike);
}
