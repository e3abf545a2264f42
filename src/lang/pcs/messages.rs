//! What only PCS2056 has to say.

catalog! {
    codes {
        OUT_OF_ORDER = "E1201":
            "this must come before the first `{later}`",
            "isto deve vir antes do primeiro `{later}`";
        EMPTY_STRUCT = "E1202":
            "the struct `{name}` has no field",
            "a estrutura `{name}` não tem nenhum campo";
        NOT_A_TYPE = "E1301": "`{name}` is {kind}, not a type", "`{name}` é {kind}, não um tipo";
        NO_RETURN = "E1303":
            "`{name}` gives `{expected}`, and has no `return`",
            "`{name}` deve retornar `{expected}`, mas não tem nenhum `return`";
    }
    phrases {
        END_SAYS_WHAT:
            "`end` must say what it closes",
            "`end` deve dizer o que fecha";
        IF_FORM:
            "a choice is written `if … then … else … end if`",
            "uma seleção se escreve `if … then … else … end if`";
        WHILE_FORM:
            "a loop is written `while … do … end while`",
            "um laço se escreve `while … do … end while`";
        CONSTANT_HAS_NO_TYPE:
            "a constant takes its type from its value, and names none",
            "uma constante tem o tipo do seu valor e não leva nome de tipo";
        CONSTANT_FORM:
            "constants look like `const N = 2;` and `const H = 2.0;`",
            "constantes têm a forma `const N = 2;` e `const H = 2.0;`";
        TEST_COMES_FIRST:
            "the only loop tests first, and repeats while its condition is true: `while … do … end while`",
            "o único laço testa antes e repete enquanto a condição é verdadeira: `while … do … end while`";
        A_FUNCTION: "a function", "uma função";
        NO_INITIAL_VALUE:
            "a variable is declared without a value; assign one in a statement",
            "uma variável é declarada sem valor; atribua-o em um comando";
        LITERAL_SIZE:
            "a size is an integer literal, and not even a constant's name",
            "um tamanho é um literal inteiro, e nem mesmo o nome de uma constante";
        NO_SIGN:
            "a constant is one literal, with no sign or operator",
            "uma constante é um único literal, sem sinal nem operador";
        NO_STRINGS:
            "PCS2056 has no strings; print one `char` at a time, as in `print 'o', 'i';`",
            "PCS2056 não tem cadeias; imprima um `char` de cada vez, como em `print 'o', 'i';`";
        BETWEEN_PERCENTS:
            "a comment goes between two `%`, and holds no other",
            "um comentário fica entre dois `%` e não pode conter outro";
        NO_BRACES:
            "PCS2056 groups statements with words, and not with `{ }`",
            "PCS2056 agrupa comandos com palavras, e não com `{ }`";
        CLOSING_WORDS:
            "write `if … then … end if`, `while … do … end while` and `begin … end function`",
            "escreva `if … then … end if`, `while … do … end while` e `begin … end function`";
        COUNT_WITH_WHILE:
            "count with `while`: `i = 0; while i < 3 do … i += 1; end while`",
            "use um `while` com contador: `i = 0; while i < 3 do … i += 1; end while`";
        PRINT_AND_SCAN:
            "write with `print a, b;` and read with `scan a, b;`",
            "escreva com `print a, b;` e leia com `scan a, b;`";
        BY_REFERENCE:
            "a reference parameter is marked `byref`, and its argument is not marked",
            "um parâmetro por referência leva `byref`, e o argumento não leva marca nenhuma";
        THE_ORDER:
            "the order is constants, typedefs, structs, variables, functions, and then `program`",
            "a ordem é: constantes, typedefs, estruturas, variáveis, funções e, por fim, `program`";
    }
}
