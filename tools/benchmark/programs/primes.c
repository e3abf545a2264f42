#include <stdbool.h>
#include <stdio.h>

static bool is_prime(int n) {
    for (int d = 2; d * d <= n; d++)
        if (n % d == 0) return false;
    return true;
}

static int divisor(int a, int b) { return b == 0 ? a : divisor(b, a % b); }

int main(void) {
    int primes = 0, coprime = 0;
    for (int n = 2; n <= 2000000; n++) primes += is_prime(n);
    for (int n = 1; n <= 1800; n++)
        for (int m = 1; m <= 1800; m++) coprime += divisor(n, m) == 1;
    printf("%d %d\n", primes, coprime);
}
