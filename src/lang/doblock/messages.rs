//! What only Do::Block has to say.

catalog! {
    codes {
        SEMICOLON = "E0120":
            "Do::Block does not end statements with `;`",
            "Do::Block não termina comandos com `;`";
        NO_REMAINDER = "E0121":
            "Do::Block has no `%` operator",
            "Do::Block não tem o operador `%`";
        DEFINITION_BEFORE_MAIN = "E0220":
            "`{name}` is defined before `block main`",
            "`{name}` está definido antes de `block main`";
        LATE_GLOBAL = "E0221":
            "a global variable cannot come after a prototype or a block",
            "uma variável global não pode vir depois de um protótipo ou de um bloco";
        TRAILING_COMMA = "E0222":
            "this comma has nothing after it",
            "não há nada depois desta vírgula";
        ELSE_IF = "E0223":
            "`else if` opens a second `if`, which has no `endif` of its own",
            "`else if` abre um segundo `if`, que não tem o seu próprio `endif`";
        UNKNOWN_TYPE = "E0224":
            "`{name}` is not a type of Do::Block",
            "`{name}` não é um tipo de Do::Block";
        UPPER_CASE_KEYWORD = "E0225":
            "`{name}` is not a keyword: keywords are in lower case",
            "`{name}` não é palavra reservada: as palavras reservadas são em minúsculas";
        BRACES = "E0226":
            "Do::Block does not group statements with `{ }`",
            "Do::Block não agrupa comandos com `{ }`";
        BLOCK_COMMENT = "E0227":
            "Do::Block has no `/* */` comments",
            "Do::Block não tem comentários `/* */`";
        SHORTHAND_ASSIGNMENT = "E0228":
            "Do::Block has no `{operator}` operator",
            "Do::Block não tem o operador `{operator}`";
        CALL_WITH_PARENTHESES = "E0229":
            "a block does not take its arguments in parentheses",
            "um bloco não recebe argumentos entre parênteses";
        LIST_WITHOUT_BRACES = "E0230":
            "`{name}` is given more than one value",
            "`{name}` recebe mais de um valor";
        ARGUMENT_NOT_NAME = "E0231":
            "an argument must be the name of a variable, and `{text}` is not one",
            "um argumento deve ser o nome de uma variável, o que não é o caso de `{text}`";
        OPERAND_NOT_NAME = "E0232":
            "`{keyword}` takes only the name of a variable, and `{text}` is not one",
            "`{keyword}` só aceita o nome de uma variável, o que não é o caso de `{text}`";
        INITIALISER_NOT_LITERAL = "E0233":
            "an initial value must be a plain literal, and `{text}` is not one",
            "um valor inicial deve ser um literal simples, o que não é o caso de `{text}`";
        NO_MAIN = "E0234":
            "the program has no `block main`",
            "o programa não tem `block main`";
        SECOND_MAIN = "E0235":
            "the program already has a `block main`",
            "o programa já tem um `block main`";
        MAIN_MISUSED = "E0236":
            "`main` takes no parameters and cannot be run by `do`: the program starts there",
            "`main` não tem parâmetros e não pode ser executado com `do`: o programa começa nele";
        NESTED_BLOCK = "E0237":
            "a block cannot be declared or defined inside another",
            "um bloco não pode ser declarado nem definido dentro de outro";
        MISPLACED_AMPERSAND = "E0238":
            "`&` belongs only in a prototype, before the parameter's type",
            "`&` só aparece no protótipo, antes do tipo do parâmetro";
        PROTOTYPE_DETAIL = "E0239":
            "a prototype gives only types and empty `[]`, with no names or sizes",
            "um protótipo traz só os tipos e `[]` vazios, sem nomes nem tamanhos";
        DEFINITION_DETAIL = "E0240":
            "a definition gives each parameter a name, and each dimension its limit",
            "na definição, cada parâmetro precisa de um nome, e cada dimensão, de um limite";
        AMBIGUOUS_WHILE = "E0241":
            "this `while` can be read in two ways",
            "este `while` pode ser lido de duas maneiras";
        CLAUSE_WITHOUT_DO = "E0242":
            "this `{keyword}` has no `do` to belong to",
            "este `{keyword}` não pertence a nenhum `do`";
        DO_WITHOUT_BODY = "E0243":
            "this `do` has nothing to run",
            "este `do` não tem o que executar";
        STRING_IN_EXPRESSION = "E0244":
            "a string can only initialise a `char` array",
            "uma cadeia só serve para inicializar um vetor de `char`";
        BAD_SIZE = "E0245":
            "a size must be an integer literal or the name of a `const int`",
            "um tamanho deve ser um literal inteiro ou o nome de um `const int`";
        AFTER_ELSE = "E0246":
            "`{keyword}` cannot follow `else`, which is the last part of an `if`",
            "`{keyword}` não pode vir depois de `else`, que é a última parte de um `if`";
        FOREIGN_STATEMENT = "E0247":
            "Do::Block has no `{name}`",
            "Do::Block não tem `{name}`";
        CALL_WITHOUT_DO = "E0248":
            "`{name}` alone is not a statement",
            "`{name}`, sozinho, não forma um comando";
        NESTED_BRACES = "E0249":
            "an initialiser is one flat list, with no inner braces",
            "um inicializador é uma lista única, sem chaves internas";
        LATE_PROTOTYPE = "E0250":
            "the prototype of `{name}` comes after `block main`",
            "o protótipo de `{name}` vem depois de `block main`";
        NEVER_DEFINED = "E0330":
            "`{name}` has a prototype but is never defined",
            "`{name}` tem protótipo, mas não foi definido";
        NO_PROTOTYPE = "E0331":
            "`{name}` is defined without a prototype",
            "`{name}` foi definido sem protótipo";
        DEFINED_TWICE = "E0332":
            "`{name}` is defined a second time",
            "`{name}` já foi definido";
        SIGNATURE_MISMATCH = "E0333":
            "the parameters of `{name}` differ from its prototype",
            "os parâmetros de `{name}` diferem dos do protótipo";
        CONSTANT_WITHOUT_VALUE = "E0334":
            "the constant `{name}` has no value",
            "a constante `{name}` não tem valor";
        SIZE_NOT_CONSTANT = "E0335":
            "`{name}` is not a scalar `const int`, so it cannot be a size",
            "`{name}` não é um `const int` escalar, então não pode ser um tamanho";
        TOO_MANY_VALUES = "E0336":
            "`{name}` is given {found} values, and has room for {room}",
            "`{name}` recebe {found} valores, mas só comporta {room}";
        BRACES_ON_SCALAR = "E0337":
            "`{name}` is not an array, so its value takes no braces",
            "`{name}` não é vetor nem matriz, então seu valor não leva chaves";
        ARRAY_NEEDS_BRACES = "E0338":
            "`{name}` is an array, so its values go in braces",
            "`{name}` é um vetor ou uma matriz, então seus valores vão entre chaves";
        STRING_NEEDS_CHAR_ARRAY = "E0339":
            "a string initialises only a `char` array, and `{name}` is `{found}`",
            "uma cadeia só inicializa um vetor de `char`, mas `{name}` é do tipo `{found}`";
        MIXED_INITIALISER = "E0340":
            "strings and single values cannot be mixed in one initialiser",
            "um inicializador não pode misturar cadeias e valores avulsos";
        STRING_TOO_LONG = "E0341":
            "this string needs {needed} elements, with its `'\\0'`, and a row of `{name}` has {room}",
            "esta cadeia precisa de {needed} elementos, com o `'\\0'`, mas uma linha de `{name}` só tem {room}";
        ARRAY_ARGUMENT = "E0342":
            "`{name}` is `{found}`, and the parameter is `{expected}`",
            "`{name}` é do tipo `{found}`, mas o parâmetro é do tipo `{expected}`";
        ARRAY_OVER_LIMIT = "E0343":
            "`{name}` is `{found}`, larger than the parameter's limit, `{expected}`",
            "`{name}` é `{found}`, maior que o limite do parâmetro, `{expected}`";
        AMPERSAND_ON_ARRAY = "E0344":
            "an array always goes by reference, and takes no `&`",
            "vetores e matrizes são sempre passados por referência e não levam `&`";
        BAD_COUNT = "E0345":
            "the count of `for … times` cannot be `real`",
            "o número de repetições de `for … times` não pode ser `real`";
        NO_TRUTH_LITERAL = "E0346":
            "Do::Block has no `{name}`: a `bool` is 1 for true and 0 for false",
            "Do::Block não tem `{name}`: um `bool` vale 1 para verdadeiro e 0 para falso";
        BACKSLASH_IN_STRING = "W0120":
            "a backslash in a string is an ordinary character, not an escape",
            "uma barra invertida em uma cadeia é um caractere comum, não um escape";
        GRAMMAR_REJECTS = "W0220":
            "the precedence table accepts this expression, but the grammar does not",
            "a tabela de precedência aceita esta expressão, mas a gramática não";
        GRAMMAR_REGROUPS = "W0221":
            "the grammar groups this expression differently from the precedence table",
            "a gramática agrupa esta expressão de modo diferente da tabela de precedência";
        FORGOTTEN_ENDWHILE = "W0222":
            "this `while` belongs to the `do` before it, but is indented like a loop of its own",
            "este `while` pertence ao `do` anterior, mas está indentado como um laço à parte";
        SIGNS_CONTINUE = "W0223":
            "Do::Block has no `{operator}`: these are two signs, and they continue the line before",
            "Do::Block não tem `{operator}`: estes são dois sinais, e continuam a linha anterior";
        EQUAL_BOUNDS = "W0330":
            "both bounds are {value}, so this loop runs nothing",
            "os dois limites valem {value}, então este laço não executa nada";
    }
    phrases {
        IF_FORM:
            "a choice is written `if (…) … elseif (…) … else … endif`",
            "uma seleção se escreve `if (…) … elseif (…) … else … endif`";
        WHILE_FORM:
            "a loop is written `while (…) … endwhile`",
            "um laço se escreve `while (…) … endwhile`";
        TEST_COMES_FIRST:
            "every loop tests first, and repeats while its condition is true: `while (…) … endwhile`",
            "todo laço testa antes e repete enquanto a condição é verdadeira: `while (…) … endwhile`";
        BOUND_IS_INCLUDED:
            "write `to` or `downto`; the loop runs for that bound too",
            "escreva `to` ou `downto`; o laço também executa com esse limite";
        JOIN_CONDITIONS:
            "`&&` and `||` join conditions, and there are no operators on bits",
            "`&&` e `||` unem condições, e não há operadores de bits";
        RUN_WITH:
            "run it with `do {name} with …`",
            "execute-o com `do {name} with …`";
        ONLY_NAMES_PASSED:
            "an argument is the name of a variable: put `{text}` in one, and pass that",
            "um argumento é o nome de uma variável: guarde `{text}` em uma e passe essa variável";
        MARK_IN_PROTOTYPE:
            "to let the block change the variable, move the `&` to its prototype",
            "para que o bloco altere a variável, mova o `&` para o protótipo dele";
        MAY_NEED_AMPERSAND:
            "put `&` before the type of each parameter whose change the caller must see",
            "ponha `&` antes do tipo de cada parâmetro cuja alteração deva valer para quem chama";
        A_BLOCK: "a block", "um bloco";
        DIRECTION: "`to` or `downto`", "`to` ou `downto`";
        PARENTHESISED_CONDITION: "a condition in parentheses", "uma condição entre parênteses";
        DEFINE_AFTER_MAIN:
            "keep only its prototype here, and move the definition after the `endblock` of `main`",
            "deixe aqui só o protótipo e mova a definição para depois do `endblock` de `main`";
        GLOBALS_FIRST:
            "move it to the top of the file, before the first prototype",
            "mova-a para o começo do arquivo, antes do primeiro protótipo";
        PROTOTYPES_FIRST:
            "move it up, between the global variables and `block main`",
            "mova-o para cima, entre as variáveis globais e `block main`";
        BLOCK_ENDS_HERE: "the block before it ends here", "o bloco anterior termina aqui";
        STATEMENTS_IN_BLOCKS:
            "statements go between `block` and `endblock`",
            "os comandos ficam entre `block` e `endblock`";
        STATEMENTS_IN_MAIN:
            "statements go inside `block main … endblock`",
            "os comandos ficam dentro de `block main … endblock`";
        ENDBLOCK_TOO_EARLY:
            "the `endblock` before it comes too early: remove that one",
            "o `endblock` anterior vem cedo demais: apague-o";
        ENDIF_TOO_EARLY:
            "the `endif` before it comes too early: remove that one",
            "o `endif` anterior vem cedo demais: apague-o";
        MAIN_HEADER_MISSING:
            "`block main` is missing before line {line}",
            "falta `block main` antes da linha {line}";
        LEAVE_BY_GOBACK:
            "`goback` leaves a block, and results go through `&` parameters",
            "`goback` sai de um bloco, e os resultados passam por parâmetros `&`";
        DECLARE_BLOCK:
            "add its prototype before `block main`, and its definition after",
            "acrescente o protótipo antes de `block main` e a definição depois";
        DEFINE_BLOCK:
            "then define the block after `main`",
            "depois, defina o bloco após o `main`";
        NO_POINTERS:
            "Do::Block has no pointers; a `&` parameter lets a block change a variable",
            "Do::Block não tem apontadores; um parâmetro `&` permite que um bloco altere uma variável";
        WHOLE_CONDITION:
            "one pair of parentheses must hold the whole condition",
            "um único par de parênteses deve envolver a condição inteira";
        THE_CLOSERS:
            "the closing words are `endif`, `endwhile` and `endblock`, and a `do` needs none",
            "as palavras de fechamento são `endif`, `endwhile` e `endblock`, e um `do` não precisa de nenhuma";
        OWN_STATEMENT:
            "change the variable in a statement of its own, such as `i = i + 1`",
            "altere a variável em um comando à parte, como `i = i + 1`";
        DECIMAL_POINT:
            "a real takes a point, not a comma: `{fix}`",
            "um real leva ponto, não vírgula: `{fix}`";
        LOWEST_INTEGER:
            "a minus sign is no part of a literal; the lowest integer is `-2147483647 - 1`",
            "o sinal de menos não faz parte do literal; o menor inteiro é `-2147483647 - 1`";
        GIVE_SIZE:
            "write the number of elements, even when there is an initialiser",
            "escreva o número de elementos, mesmo quando há um inicializador";
        ELSE_WITH_CONDITION:
            "`else` takes no condition; to test another, write `elseif`",
            "`else` não leva condição; para testar outra, escreva `elseif`";
        RAISE_LIMIT:
            "raise the limit in the block's definition",
            "aumente o limite na definição do bloco";
        NO_PARENTHESES: "drop the parentheses", "tire os parênteses";
        TYPE_EACH_PARAMETER:
            "each parameter has a type of its own: `int a, int b`",
            "cada parâmetro tem o seu próprio tipo: `int a, int b`";
        ONE_TYPE_A_LINE:
            "a declaration is `const` if wanted, then one type, then names; another type starts another declaration",
            "uma declaração traz `const`, se for o caso, um tipo e os nomes; outro tipo começa outra declaração";
        ONE_AT_A_TIME:
            "write one statement for each variable",
            "escreva um comando para cada variável";
        NO_RESULT_VALUE:
            "`goback` takes no value; a block gives results through `&` parameters",
            "`goback` não leva valor; um bloco devolve resultados por parâmetros `&`";
        ARRAY_BY_NAME:
            "to pass a whole array, give just its name",
            "para passar um vetor inteiro, use só o nome dele";
        ELEMENT_BY_ELEMENT:
            "go through its elements in a loop, each by way of a scalar variable",
            "percorra os elementos em um laço, usando uma variável escalar como auxiliar";
        LARGER_ROW:
            "make the last size at least {needed}",
            "aumente o último tamanho para {needed} ou mais";
        COUNTER_TYPES: "count with an `int` or a `char`", "use um `int` ou um `char` como variável de controle";
        DECLARE_CONSTANT:
            "declare it as `const int {name} = …`, or write the number",
            "declare-o como `const int {name} = …` ou escreva o número";
        THE_TYPES:
            "the types are `int`, `real`, `char` and `bool`; text goes in a `char` array",
            "os tipos são `int`, `real`, `char` e `bool`; texto vai em um vetor de `char`";
        USE_END_WORDS:
            "drop the braces, and close with `endif`, `endwhile` or `endblock`",
            "tire as chaves e feche com `endif`, `endwhile` ou `endblock`";
        LINE_COMMENTS:
            "start each line of the comment with `//`",
            "comece cada linha do comentário com `//`";
        NO_RESULTS:
            "run it with `do {name} with …`, and get its result through a `&` parameter",
            "execute-o com `do {name} with …` e receba o resultado por um parâmetro `&`";
        ONE_VALUE_OR_ARRAY:
            "give one value (a real takes a point, as in `10.5`), or declare an array: `{name}[2] = {…, …}`",
            "dê um só valor (um real leva ponto, como em `10.5`) ou declare um vetor: `{name}[2] = {…, …}`";
        ASSIGN_THEN_PASS:
            "declare a variable, write `{variable} = {text}` first, and pass `{variable}`",
            "declare uma variável, escreva antes `{variable} = {text}` e passe `{variable}`";
        ASSIGN_THEN_PUT:
            "declare a variable, and write `{variable} = {text}` and then `{keyword} {variable}`",
            "declare uma variável e escreva `{variable} = {text}` e depois `{keyword} {variable}`";
        GET_THEN_ASSIGN:
            "declare a variable, and write `{keyword} {variable}` and then `{text} = {variable}`",
            "declare uma variável e escreva `{keyword} {variable}` e depois `{text} = {variable}`";
        STRING_BY_ARRAY:
            "put the string in a `char` array where it is declared, and use that",
            "ponha a cadeia em um vetor de `char`, na declaração, e use o vetor";
        ASSIGN_INSTEAD:
            "declare it as a plain variable, then write the statement `{name} = {text}`",
            "declare-a como variável comum e depois escreva o comando `{name} = {text}`";
        ADD_MAIN:
            "add `block main … endblock` after the prototypes",
            "acrescente `block main … endblock` depois dos protótipos";
        MOVE_BLOCK_OUT:
            "put its prototype before `block main`, and its definition after this block's `endblock`",
            "ponha o protótipo antes de `block main` e a definição depois do `endblock` deste bloco";
        PROTOTYPE_FORM:
            "a prototype looks like `block Name with int, &real, char[]`, and comes before `block main`",
            "um protótipo tem a forma `block Nome with int, &real, char[]` e vem antes de `block main`";
        DEFINITION_FORM:
            "a definition looks like `block Name with int n, char s[80]`; prototypes come before `block main`",
            "uma definição tem a forma `block Nome with int n, char s[80]`; os protótipos vêm antes de `block main`";
        FIRST_READING:
            "it may open a loop, and the other `while` be the clause of a `do`",
            "ele pode abrir um laço, e o outro `while` ser a cláusula de um `do`";
        SECOND_READING:
            "or it is the clause of the `do` before it, and the other `while` opens the loop",
            "ou ele é a cláusula do `do` anterior, e o outro `while` abre o laço";
        THE_OTHER_WHILE: "the other candidate for the `endwhile`", "o `endwhile` também pode ser deste";
        SETTLE_WHILE:
            "put a clause on the line where its `do` body ends, and give a loop a line of its own",
            "ponha a cláusula na linha em que termina o corpo do `do` e dê ao laço uma linha só dele";
        DO_FORM:
            "a `do` runs one block or one statement, and takes one clause: `do … for 3 times`, `do … varying i from 1 to 3` or `do … while (…)`",
            "um `do` executa um bloco ou um comando e aceita uma cláusula: `do … for 3 times`, `do … varying i from 1 to 3` ou `do … while (…)`";
        CHARACTER_IN_APOSTROPHES:
            "a single character goes in apostrophes: `{fix}`",
            "um caractere sozinho vai entre apóstrofos: `{fix}`";
        USE_PUT_AND_GET:
            "write with `putint`, `putreal` or `putchar`, and read with `getint`, `getreal` or `getchar`",
            "escreva com `putint`, `putreal` ou `putchar` e leia com `getint`, `getreal` ou `getchar`";
        LEAVE_BY_CONDITION:
            "leave a loop through its condition, or leave the block with `goback`",
            "saia de um laço pela condição dele, ou saia do bloco com `goback`";
        RUN_OR_ASSIGN:
            "run a block with `do {name}`, or assign with `{name} = …`",
            "execute um bloco com `do {name}` ou atribua com `{name} = …`";
        ROW_AFTER_ROW:
            "list the values row after row: `{1, 2, 3, 4}`",
            "liste os valores linha após linha: `{1, 2, 3, 4}`";
        ADD_DEFINITION:
            "add `block {header} … endblock` after `main`, or remove the prototype",
            "acrescente `block {header} … endblock` depois de `main`, ou remova o protótipo";
        ADD_PROTOTYPE:
            "add the prototype `{prototype}` before `block main`",
            "acrescente o protótipo `{prototype}` antes de `block main`";
        THE_PROTOTYPE: "the prototype", "o protótipo";
        THE_PARAMETER: "the parameter", "o parâmetro";
        MATCH_PROTOTYPE:
            "the prototype has `{expected}`, and the definition `{found}`",
            "o protótipo tem `{expected}`, e a definição, `{found}`";
        GIVE_VALUE:
            "give it one where it is declared: `{name} = …`",
            "dê um valor na declaração: `{name} = …`";
        NO_CONVERSION:
            "`real` mixes with no other type, and Do::Block has no conversion",
            "`real` não se mistura com nenhum outro tipo, e Do::Block não tem conversão";
        THROUGH_AN_INT:
            "`char` and `bool` each go with `int`, but not with each other",
            "`char` e `bool` combinam com `int`, mas não entre si";
        NEWLINE_BY_CHARACTER:
            "for a line end, write the character `'\\n'` with `putchar`",
            "para quebrar a linha, escreva o caractere `'\\n'` com `putchar`";
        SUITS_BOTH:
            "`{fix}` means the same to both",
            "`{fix}` significa o mesmo para as duas";
        ADD_ENDWHILE:
            "add the missing `endwhile`, or move the `while` up to the line where the `do` body ends",
            "acrescente o `endwhile` que falta, ou suba o `while` para a linha em que termina o corpo do `do`";
        BOUNDS_MUST_DIFFER:
            "`varying` starts only if the bounds differ; for a single pass, assign the variable and use a plain `do`",
            "`varying` só começa se os limites forem diferentes; para uma única iteração, atribua a variável e use um `do` simples";
    }
}
