#include <stdio.h>

int main(void) { return fopen("entrada.txt", "r") == NULL; }
