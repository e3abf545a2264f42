#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include "analex.h"

int analex(void) {
    int c, n = 0;
    while ((c = fgetc(fonte)) != EOF && !isalnum(c)) {
        linha += c == '\n';
        if (strchr("$@#?;", c)) {
            printf("Caracter '%c' invalido na linha %d\n", c, linha + 1);
            exit(1);
        }
    }
    for (; isalnum(c) && n < 63; c = fgetc(fonte)) lexema[n++] = c;
    ungetc(c, fonte);
    lexema[n] = 0;
    return n;
}
