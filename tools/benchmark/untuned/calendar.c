#include <stdio.h>

enum { YEARS = 33000 };
static const char NAMES[12][10] = {"January", "February", "March",     "April",   "May",      "June",
                                   "July",    "August",   "September", "October", "November", "December"};
static const int LENGTHS[12] = {31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31};

static int days_in(int year, int month) {
    if (month == 1 && year % 4 == 0 && (year % 100 != 0 || year % 400 == 0)) return 29;
    return LENGTHS[month];
}

static int show(int year, int month, int weekday) {
    printf("%s %d\n%*s", NAMES[month], year, 3 * weekday, "");
    int days = days_in(year, month);
    for (int day = 1; day <= days; day++) {
        weekday = (weekday + 1) % 7;
        printf("%2d%c", day, weekday == 0 || day == days ? '\n' : ' ');
    }
    return weekday;
}

int main(void) {
    int weekday = 1;
    for (int year = 1; year <= YEARS; year++)
        for (int month = 0; month < 12; month++) weekday = show(year, month, weekday);
}
