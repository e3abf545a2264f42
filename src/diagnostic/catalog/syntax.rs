//! Errors in the order of tokens.

catalog! {
    codes {
        EXPECTED = "E0201":
            "{expected} is missing before {found}",
            "falta {expected} antes de {found}";
        EXPECTED_VALUE = "E0202":
            "a value is missing after `{previous}`",
            "falta um valor depois de `{previous}`";
        UNCLOSED_BRACKET = "E0203":
            "this `{opener}` is not closed: `{closer}` is missing before {found}",
            "este `{opener}` não foi fechado: falta `{closer}` antes de {found}";
        NOT_A_STATEMENT = "E0204":
            "a statement cannot start with {found}",
            "um comando não pode começar com {found}";
        NESTED_TOO_DEEP = "E0205":
            "this is nested deeper than the limit of 1,000 levels",
            "o aninhamento passa do limite de 1.000 níveis";
        MERGE_CONFLICT = "E0206":
            "the file has an unresolved merge conflict",
            "o arquivo tem um conflito de merge não resolvido";
        UNCLOSED_CONSTRUCT = "E0207":
            "this `{opener}` has no `{closer}`",
            "este `{opener}` não tem `{closer}`";
        STRAY_CLOSER = "E0208":
            "this `{closer}` has no `{opener}` to belong to",
            "este `{closer}` não pertence a nenhum `{opener}`";
        RESERVED_WORD = "E0209":
            "`{word}` is a reserved word, and cannot be a name",
            "`{word}` é uma palavra reservada e não pode ser um nome";
        OUTSIDE_PROGRAM = "E0210":
            "{found} stands outside every block of the program",
            "{found} está fora de todos os blocos do programa";
        DECLARATION_AFTER_STATEMENT = "E0211":
            "a declaration cannot come after a statement",
            "uma declaração não pode vir depois de um comando";
        ASSIGNMENT_IN_CONDITION = "E0212":
            "`=` assigns, and a condition needs a comparison",
            "`=` faz uma atribuição, mas a condição pede uma comparação";
    }
    phrases {
        END_OF_FILE: "the end of the file", "o arquivo acabar";
        A_NAME: "a name", "um nome";
        A_TYPE: "a type", "um tipo";
        A_LITERAL: "a literal value", "um valor literal";
        AN_INTEGER: "an integer", "um inteiro";
        A_STATEMENT: "a statement", "um comando";
        A_COMPARISON: "a comparison", "uma comparação";
        SPLIT_NESTING:
            "a chain of operators counts too; split it, with a variable or a block for each part",
            "uma sequência de operadores também conta; divida o trecho, com uma variável ou um bloco para cada parte";
        RESOLVE_CONFLICT:
            "keep one version, and delete the `<<<<<<<`, `=======` and `>>>>>>>` lines",
            "fique com uma versão e apague as linhas `<<<<<<<`, `=======` e `>>>>>>>`";
        ONE_BRACKET_EACH:
            "each dimension has brackets of its own: `m[2][3]`",
            "cada dimensão tem os seus próprios colchetes: `m[2][3]`";
        STATEMENTS_INSIDE:
            "this goes inside `{opener} … {closer}`",
            "isto deve ficar dentro de `{opener} … {closer}`";
        CHOOSE_ANOTHER_NAME: "choose another name", "escolha outro nome";
        MOVE_DECLARATION_UP:
            "move it up, before the first statement of the block",
            "mova-a para cima, antes do primeiro comando do bloco";
        DID_YOU_MEAN: "did you mean `{fix}`?", "você quis dizer `{fix}`?";
    }
}
