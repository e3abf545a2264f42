#include <ctype.h>
#include <string.h>
#include "analex.h"

int main(void) {
    char valor[64] = "0";
    int fechado = 0;
    FILE *objeto = fopen("codigo.obj", "w");
    /* fonte = fopen("C:/Users/Ana/codigo.dat", "r"); */
    if (!(fonte = fopen("codigo.dat", "r"))) {
        puts("Erro ao abrir o arquivo");
        return 1;
    }
    fputs("INIP\n", objeto);
    while (analex()) {
        if (isdigit(lexema[0])) strcpy(valor, lexema);
        if (!strcmp(lexema, "putint")) fprintf(objeto, "PUSH %s\nPUT_I\n", valor);
        fechado = !strcmp(lexema, "endblock");
    }
    fputs("HALT\n", objeto);
    if (!fechado) printf("endblock esperado na linha %d\n", linha);
    return !fechado;
}
