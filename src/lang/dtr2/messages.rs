//! What only DTR² has to say.

catalog! {
    codes {
        BOUND_NOT_LITERAL = "E2201":
            "the bound of a `for` must be an integer literal",
            "o limite de um `for` deve ser um literal inteiro";
        DANGLING_POINTER = "E2301":
            "`{pointer}` would outlive `{name}`",
            "`{pointer}` continuaria existindo depois que `{name}` deixasse de existir";
        MISLEADING_INDENTATION = "W2201":
            "the indentation misleads: this statement is still in the body of `{keyword}`",
            "a indentação engana: este comando ainda faz parte do corpo do `{keyword}`";
        REPEATS_WHILE_TRUE = "W2301":
            "this loop repeats while its condition is true, not until it is",
            "este laço repete enquanto a condição é verdadeira, e não até que seja";
    }
    phrases {
        IF_FORM:
            "a choice is written `if … then { … } else { … }`",
            "uma seleção se escreve `if … then { … } else { … }`";
        WHILE_FORM:
            "a loop is written `while … do { … }`",
            "um laço se escreve `while … do { … }`";
        BODY_IN_BRACES:
            "a body ends only at a `}`, so put it in `{ }`",
            "um corpo só termina em um `}`, então ponha-o entre `{ }`";
        REPEATS_ON_TRUE:
            "`repeat … until` repeats while its condition is true",
            "`repeat … until` repete enquanto a condição é verdadeira";
        NO_REALS: "the only numbers are integers", "os únicos números são os inteiros";
        USE_WHILE:
            "for a bound that is computed, use `while`",
            "para um limite calculado, use `while`";
        DECLARE_FURTHER_OUT:
            "declare `{name}` in the scope of `{pointer}`, or in one around it",
            "declare `{name}` no escopo de `{pointer}` ou em um escopo mais externo";
        ASSIGN_THROUGH:
            "assigning a value to a pointer stores it in what it points at: drop the `*`",
            "um valor atribuído a um apontador já vai para a variável apontada: tire o `*`";
        BODY_STARTS_HERE:
            "this body takes all that follows",
            "este corpo abrange tudo o que vem depois";
        BRACES_END_BODY:
            "put the body in `{ }` to end it sooner, or indent this statement with it",
            "ponha o corpo entre `{ }` para encerrá-lo antes, ou indente este comando junto com ele";
        POINTER_IS_FOLLOWED:
            "in an expression a pointer stands for the value that it points at, so addresses can only be assigned to a pointer or passed",
            "em uma expressão, um apontador representa o valor para o qual aponta; um endereço só pode ser atribuído a um apontador ou passado como argumento";
        USE_THE_VALUE: "to use the value, write `{fix}`", "para usar o valor, escreva `{fix}`";
        NAME_THEN_TYPE:
            "a parameter has its name first, and then its type",
            "um parâmetro traz primeiro o nome e depois o tipo";
        RESULT_BY_POINTER:
            "a procedure runs to its end, and gives results through `^` parameters",
            "um procedimento executa até o fim e devolve resultados por parâmetros `^`";
        COUNT_WITH_FOR:
            "count with `for i := 1 to 10 do { … }`, or use `while`",
            "use `for i := 1 to 10 do { … }` ou um `while`";
        WRITE_AND_READ:
            "write with `write(a)` and read with `read(a)`",
            "escreva com `write(a)` e leia com `read(a)`";
    }
}
