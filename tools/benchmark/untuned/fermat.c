#include <stdio.h>

static int power(int factor, int exponent, int modulus) {
    int result = 1;
    while (exponent > 0) {
        if (exponent % 2 == 1) result = result * factor % modulus;
        factor = factor * factor % modulus;
        exponent /= 2;
    }
    return result;
}

int main(void) {
    int passes = 0;
    for (int number = 1001; number < 46000; number += 2) {
        for (int base = 2; base <= 170; base++) {
            if (power(base, number - 1, number) == 1) passes++;
        }
    }
    printf("%d\n", passes);
}
