//! What the server says.

catalog! {
    phrases {
        MALFORMED: "this is not a JSON-RPC message", "isto não é uma mensagem JSON-RPC";
        TOO_EARLY: "`initialize` must come first", "`initialize` deve vir primeiro";
        TOO_LATE: "it is too late for `{method}`", "é tarde demais para `{method}`";
        UNKNOWN: "unknown method `{method}`", "método desconhecido: `{method}`";
        BAD_PARAMETERS: "invalid parameters: {reason}", "parâmetros inválidos: {reason}";
        INTERNAL_ERROR:
            "internal error in doblock; please report this bug",
            "erro interno do doblock; por favor, relate este defeito";

        REPLACE: "Replace with `{new}`", "Trocar por `{new}`";
        INSERT: "Insert `{new}`", "Inserir `{new}`";
        REMOVE: "Remove `{old}`", "Remover `{old}`";
        FIX: "Fix this: {problem}", "Corrigir: {problem}";
        IN_PLACES: "{action} in {count} places", "{action} em {count} lugares";

        GLOBAL_VARIABLE: "Global variable.", "Variável global.";
        GLOBAL_CONSTANT: "Global constant.", "Constante global.";
        MAIN_VARIABLE: "Variable of the main program.", "Variável do programa principal.";
        FIELD: "Field of `{struct}`.", "Campo de `{struct}`.";
        LOCAL_VARIABLE: "Local variable of `{owner}`.", "Variável local de `{owner}`.";
        LOCAL_CONSTANT: "Local constant of `{owner}`.", "Constante local de `{owner}`.";
        VALUE_PARAMETER:
            "Parameter of `{owner}`, passed by value.",
            "Parâmetro de `{owner}`, passado por valor.";
        REFERENCE_PARAMETER:
            "Parameter of `{owner}`, passed by reference.",
            "Parâmetro de `{owner}`, passado por referência.";
        ARRAY_PARAMETER:
            "Parameter of `{owner}`, passed by reference, as arrays always are. Its dimensions are upper limits.",
            "Parâmetro de `{owner}`, passado por referência, como todo vetor. Suas dimensões são limites máximos.";
        BY_VALUE: "Passed by value.", "Passado por valor.";
        BY_REFERENCE: "Passed by reference.", "Passado por referência.";
        PROTOTYPE: "prototype", "protótipo";

        IS_KEYWORD: "`{name}` is a keyword", "`{name}` é uma palavra reservada";
        NOT_A_NAME:
            "`{name}` is not a valid name in {language}; try letters without accents, and then digits",
            "`{name}` não é um nome válido em {language}; use letras sem acento e, depois delas, dígitos";
        NAME_TAKEN:
            "`{name}` is already declared in this scope, on line {line}",
            "`{name}` já está declarado neste escopo, na linha {line}";
        NAME_CAPTURED:
            "the `{name}` on line {line} would then stand for something else",
            "o `{name}` da linha {line} passaria a indicar outra coisa";
        NEW_ERROR:
            "the name `{name}` would cause an error on line {line}",
            "o nome `{name}` causaria um erro na linha {line}";
        TOO_BROKEN:
            "fix the errors first: they hide what the name on line {line} stands for",
            "corrija os erros antes: com eles, não se sabe a que se refere o nome da linha {line}";
        CANNOT_FORMAT:
            "the file cannot be formatted safely; `doblock fmt` says why",
            "não é possível formatar o arquivo com segurança; `doblock fmt` diz o motivo";
    }
}
