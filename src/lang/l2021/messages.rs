//! What only Linguagem 2021.1 has to say.

catalog! {
    codes {
        CHAINED_COMPARISON = "E4201":
            "a comparison cannot follow another; put each in parentheses",
            "uma comparação não pode seguir outra; ponha cada uma entre parênteses";
        BOOLEAN_CONSTANT = "E4301":
            "a constant cannot be of type `boolean`",
            "tipo inválido para constante: `boolean`";
        INDEX_OUTSIDE = "E4302":
            "index {index} is out of range: `{name}` goes from 1 to {size}",
            "o índice {index} está fora da faixa: `{name}` vai de 1 a {size}";
        LONG_INTEGER = "W4101":
            "`{text}` has more than the 3 digits that the course allows",
            "`{text}` tem mais que os 3 dígitos que a disciplina permite";
        LONG_REAL = "W4102":
            "`{text}` has more than the 5 digits and 2 decimals that the course allows",
            "`{text}` tem mais que os 5 dígitos e 2 decimais que a disciplina permite";
        FORBIDDEN_NAME = "W4103":
            "the course does not allow the name `{name}`",
            "a disciplina não permite o nome `{name}`";
        GROUPS_TO_THE_RIGHT = "W4201":
            "these operators group to the right: this means `{meaning}`",
            "estes operadores são associativos à direita: isto significa `{meaning}`";
    }
    phrases {
        NO_CALLS:
            "{language} has no calls",
            "{language} não tem chamadas";
        WHILE_FORM:
            "a loop is written `while … is true do { … }.`",
            "um laço se escreve `while … is true do { … }.`";
        SET_FORM:
            "write `set a + 1 to a.`; the remainder is `%%`, and `%` divides",
            "escreva `set a + 1 to a.`; o resto é `%%`, e `%` divide";
        JOIN_CONDITIONS:
            "join conditions as in `(a > 0) & (b > 0)` or with `|`; both sides are always evaluated",
            "una condições como em `(a > 0) & (b > 0)` ou com `|`; os dois lados são sempre avaliados";
        INDEX_IS_LITERAL:
            "an index or a size must be an integer literal, and {found} is not one",
            "um índice ou um tamanho deve ser um literal inteiro, o que não é o caso de {found}";
        NAME_EACH_ELEMENT:
            "name each element by its number, as in `v[1]` and `v[2]`",
            "indique cada elemento pelo número, como em `v[1]` e `v[2]`";
        NAME_RULES:
            "a name may not end in a digit, or have two digits or two underscores in a row",
            "um nome não pode terminar em dígito nem ter dois dígitos ou dois sublinhados seguidos";
        NO_SIGN:
            "there is no minus sign; subtract from zero, as in `0 - 1`",
            "não há sinal de menos; subtraia de zero, como em `0 - 1`";
        SAY_WHICH:
            "add parentheses to say which grouping is meant",
            "use parênteses para dizer qual agrupamento você quer";
        ONE_SECTION_EACH:
            "`define` has one section of variables and one of constants at most",
            "`define` tem no máximo uma seção de variáveis e uma de constantes";
        PUT_TAKES_NO_EXPRESSION:
            "`put` takes no expression, only names and literals",
            "`put` não aceita expressões, só nomes e literais";
        SET_THEN_PUT:
            "work the value out first, as in `set a + 1 to b.`, and then write `put { b }.`",
            "calcule o valor antes, como em `set a + 1 to b.`, e depois escreva `put { b }.`";
        VALUE_COMES_FIRST:
            "in `set`, the value comes first and the variable last",
            "no `set`, primeiro vem o valor e depois a variável";
        TITLE_IN_QUOTES:
            "put the title in quotes",
            "o título deve ficar entre aspas";
        NEEDS_BRACES:
            "`get` and `put` take their items in braces",
            "os itens de `get` e de `put` ficam entre chaves";
        COUNT_WITH_WHILE:
            "count with `while i < 3 is true do { … set i + 1 to i. }.`",
            "use um laço como `while i < 3 is true do { … set i + 1 to i. }.`";
        USE_VERIFY:
            "choose with `verify … is true { … } is false { … }.`",
            "a seleção se escreve `verify … is true { … } is false { … }.`";
        LOOPS_ON_TRUE:
            "a loop goes on while its condition `is true`, and never while it `is false`",
            "um laço repete enquanto a condição `is true`, nunca enquanto `is false`";
        NEGATE_IT: "negate the condition with `!( … )`", "negue a condição com `!( … )`";
        NO_PROCEDURES:
            "there are no procedures; write with `put { a }.` and read with `get { a }.`",
            "não há procedimentos; escreva com `put { a }.` e leia com `get { a }.`";
        SECTION: "`variable` or `not variable`", "`variable` ou `not variable`";
        TRUE_OR_FALSE: "`true` or `false`", "`true` ou `false`";
        AN_ITEM: "a name or a literal", "um nome ou um literal";
    }
}
