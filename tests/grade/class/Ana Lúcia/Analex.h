#include <stdio.h>

FILE *fonte;
char lexema[64];
int linha;

int analex(void);
