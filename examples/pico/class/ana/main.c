/* A made-up student's compiler from Pico to MP. Its bug: `<=` is compiled as `<`. */
#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const char *KEYWORDS = " var read print if then else while do end ";
static FILE *source, *code;
static char token[64], names[100][64];
static int declared, labels;

static void fail(const char *message) {
    printf("Erro: %s\n", message);
    exit(1);
}

static void advance(void) {
    int length = 0, c;
    do {
        c = fgetc(source);
        if (c == '/' && ungetc(fgetc(source), source) == '/')
            while (c != '\n' && c != EOF) c = fgetc(source);
    } while (isspace(c));
    if (isalnum(c)) {
        for (; isalnum(c) && length < 60; c = fgetc(source)) token[length++] = (char)c;
        ungetc(c, source);
    } else if (c != EOF) {
        token[length++] = (char)c;
        if ((c == ':' || c == '<') && ungetc(fgetc(source), source) == '=')
            token[length++] = (char)fgetc(source);
        else if (!strchr("+-*/=<(),;", c))
            fail("caractere invalido");
    }
    token[length] = '\0';
}

static int is(const char *text) { return strcmp(token, text) == 0; }

static int accept(const char *text) {
    if (!is(text)) return 0;
    advance();
    return 1;
}

static void expect(const char *text) {
    if (!accept(text)) fail("simbolo inesperado");
}

static int address(void) {
    char spaced[70];
    sprintf(spaced, " %s ", token);
    if (!isalpha(token[0]) || strstr(KEYWORDS, spaced)) fail("nome esperado");
    for (int index = 0; index < declared; index++)
        if (is(names[index])) return index;
    return -1;
}

static int variable(void) {
    int found = address();
    if (found < 0) fail("nome nao declarado");
    advance();
    return found;
}

static void expression(void);

static void operand(void) {
    if (accept("(")) {
        expression();
        expect(")");
    } else if (isdigit(token[0])) {
        fprintf(code, "PUSH %s\n", token);
        advance();
    } else {
        fprintf(code, "LOAD %d\n", variable());
    }
}

static void term(void) {
    for (operand(); is("*") || is("/");) {
        const char *instruction = is("*") ? "MUL" : "DIV";
        advance();
        operand();
        fprintf(code, "%s\n", instruction);
    }
}

static void expression(void) {
    for (term(); is("+") || is("-");) {
        const char *instruction = is("+") ? "ADD" : "SUB";
        advance();
        term();
        fprintf(code, "%s\n", instruction);
    }
}

/* Jumps to the label that it returns if the condition is false. */
static int condition(const char *closer) {
    int otherwise = labels++, then = labels++;
    expression();
    int is_equality = accept("=");
    if (!is_equality && !accept("<")) expect("<=");
    expression();
    fprintf(code, is_equality ? "SUB\nGOFALSE L%d\n" : "SUB\nPUSH -1\nMUL\nGOTRUE L%d\n", then);
    fprintf(code, "GOTO L%d\nLABEL L%d\n", otherwise, then);
    expect(closer);
    return otherwise;
}

static void statements(void) {
    while (!is("") && !is("else") && !is("end")) {
        int label = labels++;
        if (accept("if")) {
            int otherwise = condition("then");
            statements();
            fprintf(code, "GOTO L%d\nLABEL L%d\n", label, otherwise);
            if (accept("else")) statements();
            fprintf(code, "LABEL L%d\n", label);
            expect("end");
            continue;
        }
        if (accept("while")) {
            fprintf(code, "LABEL L%d\n", label);
            int done = condition("do");
            statements();
            fprintf(code, "GOTO L%d\nLABEL L%d\n", label, done);
            expect("end");
            continue;
        }
        if (accept("print")) {
            expression();
            fprintf(code, "PUT_I\nPUSH '\\n'\nPUT_C\n");
        } else if (accept("read")) {
            fprintf(code, "GET_I\nSTOR %d\n", variable());
        } else {
            int target = variable();
            expect(":=");
            expression();
            fprintf(code, "STOR %d\n", target);
        }
        expect(";");
    }
}

int main(void) {
    source = fopen("fonte.pico", "r");
    code = fopen("codigo.obj", "w");
    if (!source || !code) fail("nao foi possivel abrir o arquivo");
    advance();
    if (accept("var")) {
        do {
            if (address() >= 0 || declared == 100) fail("nome repetido");
            strcpy(names[declared++], token);
            advance();
        } while (accept(","));
        expect(";");
    }
    fprintf(code, "INIP\nAMEM %d\n", declared);
    statements();
    expect("");
    fprintf(code, "HALT\n");
    return 0;
}
