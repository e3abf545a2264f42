#define ENTRADA "teste.dbk"
void analisa(char *texto);
