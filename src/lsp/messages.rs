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

        GLOBAL_VARIABLE: "Global variable.", "Variável global.";
        GLOBAL_CONSTANT: "Global constant.", "Constante global.";
        LOCAL_VARIABLE: "Local variable of `{block}`.", "Variável local de `{block}`.";
        LOCAL_CONSTANT: "Local constant of `{block}`.", "Constante local de `{block}`.";
        VALUE_PARAMETER:
            "Parameter of `{block}`, passed by value.",
            "Parâmetro de `{block}`, passado por valor.";
        REFERENCE_PARAMETER:
            "Parameter of `{block}`, passed by reference.",
            "Parâmetro de `{block}`, passado por referência.";
        ARRAY_PARAMETER:
            "Parameter of `{block}`, passed by reference, as arrays always are. Its dimensions are upper limits.",
            "Parâmetro de `{block}`, passado por referência, como todo array. Suas dimensões são limites máximos.";
        BY_VALUE: "Passed by value.", "Passado por valor.";
        BY_REFERENCE: "Passed by reference.", "Passado por referência.";
        PROTOTYPE: "prototype", "protótipo";

        IS_KEYWORD: "`{name}` is a keyword", "`{name}` é uma palavra reservada";
        NOT_A_NAME:
            "`{name}` is not a valid name: start with a letter, and use only letters without accents, digits and `_`",
            "`{name}` não é um nome válido: comece com uma letra e use apenas letras sem acento, dígitos e `_`";
        NAME_TAKEN:
            "`{name}` is already declared in this scope, on line {line}",
            "`{name}` já está declarado neste escopo, na linha {line}";
        NAME_CAPTURED:
            "the `{name}` on line {line} would then stand for something else",
            "o `{name}` da linha {line} passaria a indicar outra coisa";
        TOO_BROKEN:
            "the file has too many errors for every use to be found",
            "o arquivo tem erros demais para que todos os usos sejam encontrados";
        CANNOT_FORMAT:
            "the file cannot be formatted safely; `doblock fmt` says why",
            "não é possível formatar o arquivo com segurança; `doblock fmt` diz o motivo";
    }
}
