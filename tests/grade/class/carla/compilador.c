#include <math.h>
#include <stdio.h>
#include <string.h>
#include "lexico.c"

int main(int argc, char **argv) {
    if (argc < 2) {
        printf("Uso: compilador arquivo\n");
        exit(2);
    }
    return valido(fopen(argv[1], "r")) ? 0 : (int)sqrt(argc - 1);
}
