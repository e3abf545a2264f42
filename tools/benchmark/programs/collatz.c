#include <stdio.h>

static int length(int n) {
    int steps = 0;
    for (; n != 1; steps++) n = n % 2 == 0 ? n / 2 : 3 * n + 1;
    return steps;
}

int main(void) {
    int total = 0;
    for (int round = 0; round < 6; round++)
        for (int start = 1; start <= 100000; start++) total += length(start);
    printf("%d\n", total);
}
