//! What is said of a mistake once an edit has shown what it was.

catalog! {
    phrases {
        MISSPELT: "`{word}` looks like a misspelling", "`{word}` parece um erro de digitação";
        WRITTEN_TWICE: "`{word}` is written twice", "`{word}` está repetido";
        NOT_WANTED: "`{word}` does not belong here", "`{word}` está sobrando aqui";
        WRONG_WORD:
            "`{word}` stands where {expected} is needed",
            "aqui se espera {expected}, e não `{word}`";
        WRONG_ORDER:
            "`{word}` and `{next}` are in the wrong order",
            "`{word}` e `{next}` estão na ordem trocada";
        EITHER: "{one} or {other}", "{one} ou {other}";
        LISTED: "{one}, {other}", "{one}, {other}";
        A_VALUE: "a value", "um valor";
        AN_OPERATOR: "an operator", "um operador";
        ADD_IT: "add `{fix}`", "acrescente `{fix}`";
        HERE: "here", "aqui";
        MISSING_INSIDE: "`{symbol}` is missing inside `{word}`", "falta `{symbol}` dentro de `{word}`";
        MISSING_HERE: "{expected} is missing here", "falta {expected} aqui";
        SPELT_OTHERWISE_HERE: "this is `{word}`", "aqui está `{word}`";
        RESPELL_DECLARATION:
            "the declaration seems to be misspelt: write `{fix}` there",
            "a declaração parece ter um erro de digitação: escreva `{fix}` nela";
        SAME_MISTAKE:
            "this mistake occurs {count} times, on {lines}",
            "este erro ocorre {count} vezes, {lines}";
        SAME_MISTAKE_AT_LEAST:
            "this mistake occurs at least {count} times, on {lines}",
            "este erro ocorre pelo menos {count} vezes, {lines}";
        ADD_CLOSERS:
            "close each body where its indentation ends",
            "feche cada corpo onde termina a indentação dele";
        SEVERAL_PLACES:
            "`{fix}` could go in more than one place, and the place changes what the program does",
            "`{fix}` caberia em mais de um lugar, e o lugar muda o que o programa faz";
        SIMILAR_WORDS:
            "or it may be a misspelling of {words}",
            "ou pode ser um erro de digitação de {words}";
        ON_LINE: "line {numbers}", "na linha {numbers}";
        ON_LINES: "lines {numbers}", "nas linhas {numbers}";

        NOT_IN_LANGUAGE: "{language} has no `{written}`", "{language} não tem `{written}`";
        FOREIGN_COMMENT:
            "this is not how {language} marks a comment",
            "não é assim que se escreve um comentário em {language}";
        FOREIGN_QUOTES:
            "this is not how {language} marks a text",
            "não é assim que se delimita um texto em {language}";
        FOREIGN_DECLARATION:
            "this is not how {language} declares a name",
            "não é assim que se declara um nome em {language}";
        FOREIGN_CALL:
            "this is not how {language} makes a call",
            "não é assim que se faz uma chamada em {language}";
        FOREIGN_ASSIGNMENT:
            "this is not how {language} changes a variable",
            "não é assim que se altera uma variável em {language}";
        FOREIGN_COLON:
            "{language} does not start a body with `:`",
            "{language} não inicia um corpo com `:`";
        FOREIGN_CONTROL:
            "this is not how {language} writes a choice or a loop",
            "não é assim que se escreve uma seleção ou um laço em {language}";
        DECIMAL_COMMA: "a real takes a point, not a comma", "um real leva ponto, não vírgula";
        NO_BIT_OPERATORS:
            "there are no operators on bits; for exactly one of two conditions, compare them with `!=`",
            "não há operadores de bits; para exatamente uma de duas condições, compare-as com `!=`";
        FOREIGN_MAIN:
            "this is not how a program starts in {language}",
            "não é assim que começa um programa em {language}";
        FOREIGN_FOR:
            "{language} has no `for (…; …; …)`",
            "{language} não tem `for (…; …; …)`";
        NEEDS_PARENTHESES:
            "one pair of parentheses must hold all of this",
            "isto deve ficar inteiro dentro de um par de parênteses";
        END_BY_CONDITION:
            "a loop ends only through its condition",
            "um laço só termina pela sua condição";
        NO_ARRAYS: "{language} has no arrays", "{language} não tem vetores";
        ONE_VARIABLE_EACH: "use a variable for each value", "use uma variável para cada valor";
        NO_POWER: "there is no power operator: multiply", "não há operador de potência: multiplique";
        REMAINDER_FORMULA:
            "the remainder of `a` by `b` is `a - a / b * b`",
            "o resto da divisão de `a` por `b` é `a - a / b * b`";
    }
}
