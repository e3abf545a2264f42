int valido(FILE *fonte) {
    int c;
    while ((c = fgetc(fonte)) != EOF)
        if (strchr("$@#?;", c)) return 0;
    return 1;
}
