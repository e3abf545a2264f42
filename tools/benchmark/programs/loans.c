#include <stdio.h>

int main(void) {
    int dear = 0, months = 0;
    for (int loan = 1; loan <= 180000; loan++) {
        double amount = 5000 + loan % 97 * 250.0, rate = (loan % 23 + 2) / 900.0, low = 0, high = amount;
        int term = (loan % 10 + 1) * 12;
        while (high - low > 0.01) {
            double payment = (low + high) / 2, owed = amount;
            int month = 0;
            for (; month < term && owed > 0; month++) owed = owed + owed * rate - payment;
            months += month;
            if (owed > 0)
                low = payment;
            else
                high = payment;
        }
        if (high * term > amount * 1.5) dear++;
    }
    printf("%d\n%d\n", dear, months);
}
