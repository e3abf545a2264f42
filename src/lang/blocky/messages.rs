//! What only Blocky has to say.

catalog! {
    codes {
        TOO_LONG = "E3101":
            "this has {length} characters, and the limit is 32",
            "este trecho tem {length} caracteres, mas o limite é 32";
    }
    phrases {
        IF_FORM:
            "a choice is written `if (…) { … } else { … }`",
            "uma seleção se escreve `if (…) { … } else { … }`";
        WHILE_FORM:
            "a loop is written `while (…) { … }`",
            "um laço se escreve `while (…) { … }`";
        FOR_FORM:
            "count with `for (i = 1; i <= 10; i++) { … }`",
            "conte com `for (i = 1; i <= 10; i++) { … }`";
        REPEATS_ON_TRUE:
            "`do { … } while (…)` repeats while its condition is true",
            "`do { … } while (…)` repete enquanto a condição é verdadeira";
        A_FUNCTION: "a function", "uma função";
        VARIABLES_FIRST:
            "a block has its variables first, then its functions, and then `inicio`",
            "um bloco traz primeiro as variáveis, depois as funções e então `inicio`";
        STEP_IS_A_STATEMENT:
            "`++` and `--` are statements of their own, and cannot be part of a value",
            "`++` e `--` são comandos à parte e não podem fazer parte de um valor";
        RETURN_AFTER_FIM:
            "`return` goes after `fim`",
            "o `return` vem depois do `fim`";
        NAMES_THEN_TYPE:
            "a declaration has its names first, and then `:` and the type",
            "uma declaração traz primeiro os nomes e depois `:` e o tipo";
        BODY_IN_BRACES:
            "a body needs braces, even for one statement",
            "o corpo precisa de chaves, mesmo com um só comando";
        ONE_RETURN:
            "a function has one `return`, at its end, and `main` has none; keep the result in a variable until then",
            "uma função tem um único `return`, no final, e `main` não tem nenhum; até lá, guarde o resultado em uma variável";
        ONE_COMPARISON:
            "a condition is one comparison; use an `if` for each",
            "uma condição é uma única comparação; use um `if` para cada uma";
        ELSE_NEEDS_BRACES:
            "put the second `if` in braces: `else { if … }`",
            "ponha o segundo `if` entre chaves: `else { if … }`";
        DECLARE_THEN_ASSIGN:
            "declare it before `inicio`, as in `n: integer;`, and assign to it after",
            "declare-o antes do `inicio`, como em `n: integer;`, e atribua o valor depois";
        COUT_AND_CIN:
            "write with `cout << a` and read with `cin >> a`",
            "escreva com `cout << a` e leia com `cin >> a`";
        ONE_CHARACTER:
            "apostrophes hold exactly one ASCII character",
            "entre apóstrofos vai exatamente um caractere ASCII";
    }
}
