#include <stdio.h>

enum { YEARS = 21000 };
static const int DAYS[12] = {31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31};
static int weekday = 1;

static void show(int year, int month) {
    int last = DAYS[month - 1];
    if (month == 2 && year % 4 == 0 && (year % 100 != 0 || year % 400 == 0)) last = 29;
    printf("%d/%d\n", month, year);
    for (int i = 0; i < 3 * weekday; i++) putchar(' ');
    for (int day = 1; day <= last; day++) {
        printf("%3d", day);
        if (++weekday == 7) weekday = 0;
        if (weekday == 0 || day == last) putchar('\n');
    }
}

int main(void) {
    for (int year = 1; year <= YEARS; year++) {
        for (int month = 1; month <= 12; month++) show(year, month);
    }
}
