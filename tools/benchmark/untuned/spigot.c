#include <stdio.h>

enum { DIGITS = 4500, MOST = 40000 };

static int next_digit(int *rests, int length) {
    int carry = 0;
    for (int i = length - 1; i > 0; i--) {
        int value = rests[i] * 10 + carry, base = 2 * i + 1;
        rests[i] = value % base;
        carry = value / base * i;
    }
    int value = rests[0] * 10 + carry;
    rests[0] = value % 10;
    return value / 10;
}

int main(void) {
    static int rests[MOST];
    int length = DIGITS * 10 / 3 + 1, sum = 0;
    for (int i = 0; i < length; i++) rests[i] = 2;
    for (int i = 0; i < DIGITS; i++) sum = (sum * 10 + next_digit(rests, length)) % 1000003;
    printf("%d\n", sum);
}
