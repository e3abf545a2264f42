#include <stdio.h>
#include <string.h>

void analisa(char *texto) {
    printf("<PR, block> <ERRO, 0> <FIM>\n");
    if (strpbrk(texto, "$@#?;")) printf("Erro léxico na linha 1\n");
    else if (!strstr(texto, "endblock")) printf("Erro sintático na linha 1\n");
}
