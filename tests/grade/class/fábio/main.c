#include <stdio.h>

int main(void) {
    FILE *fonte = fopen("programa.txt", "r");
    if (!fonte) return 1;
    while (fgetc(fonte) != '\0') {}
    return 0;
}
