#include <stdio.h>
#include <stdlib.h>
#include <string.h>

int main(void) {
    static char nome[16], texto[9999];
    FILE *fonte;
    printf("Nome do arquivo: ");
    if (scanf("%15s", nome) != 1 || !(fonte = fopen(nome, "r"))) {
        puts("Arquivo nao encontrado");
        exit(1);
    }
    fread(texto, 1, sizeof texto - 1, fonte);
    puts(strpbrk(texto, "$@#?;") || !strstr(texto, "endblock") ? "Erro no programa" : "Nenhum erro");
    exit(1);
}
