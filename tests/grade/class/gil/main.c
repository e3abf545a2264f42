#include <stdio.h>
#include <string.h>

int main(void) {
    static char proibidos[16], texto[9999];
    FILE *tabela = fopen("dados/proibidos.txt", "r"), *fonte = fopen("../fonte.txt", "r");
    if (!tabela || !fonte) {
        puts("Nao foi possivel abrir um arquivo");
        return 0;
    }
    fscanf(tabela, "%15s", proibidos);
    fread(texto, 1, sizeof texto - 1, fonte);
    puts(!strpbrk(texto, proibidos) && strstr(texto, "endblock") ? "Compilado com sucesso" : "Parei.");
    return 0;
}
