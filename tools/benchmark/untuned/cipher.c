#include <stdio.h>

static int power(int base, int exponent, int modulus) {
    int result = 1;
    for (; exponent > 0; exponent /= 2) {
        if (exponent % 2 == 1) result = result * base % modulus;
        base = base * base % modulus;
    }
    return result;
}

int main(void) {
    int intact = 0, sum = 0;
    for (int i = 1; i <= 2800000; i++) {
        int message = (i * 7 + sum) % 41989, secret = power(message, 257, 41989);
        if (power(secret, 19253, 41989) == message) intact++;
        sum = (sum * 31 + secret) % 1000003;
    }
    printf("%d %d\n", intact, sum);
}
