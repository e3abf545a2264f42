#include <stdio.h>

enum { LAST = 14000, BASE = 10000 };
static int groups[30000];

static int multiply(int number[], int used, int factor) {
    int carry = 0;
    for (int i = 0; i < used; i++) {
        int product = number[i] * factor + carry;
        carry = product / BASE;
        number[i] = product - carry * BASE;
    }
    for (; carry > 0; carry /= BASE) number[used++] = carry % BASE;
    return used;
}

int main(void) {
    int used = 1, sum = 0;
    groups[0] = 1;
    for (int factor = 2; factor <= LAST; factor++) used = multiply(groups, used, factor);
    for (int i = 0; i < used; i++)
        for (int rest = groups[i]; rest > 0; rest /= 10) sum += rest % 10;
    printf("%d %d\n", used, sum);
}
