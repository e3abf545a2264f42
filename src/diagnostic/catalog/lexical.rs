//! Errors in the spelling of a token.

catalog! {
    codes {
        STRAY_CHARACTER = "E0101":
            "the character `{character}` ({point}) is not allowed here",
            "o caractere `{character}` ({point}) não é permitido aqui";
        NOT_ASCII = "E0102":
            "`{character}` ({point}) is not ASCII, and cannot be used here",
            "`{character}` ({point}) não é ASCII e não pode ser usado aqui";
        TYPOGRAPHIC_CHARACTER = "E0103":
            "`{character}` is a typographic character, probably pasted from a document",
            "`{character}` é um caractere tipográfico, provavelmente colado de um documento";
        MALFORMED_NUMBER = "E0104":
            "`{text}` is not a valid number",
            "`{text}` não é um número válido";
        INTEGER_TOO_LARGE = "E0105":
            "`{text}` is above 2147483647, the largest integer",
            "`{text}` é maior que 2147483647, o maior inteiro";
        UNTERMINATED_STRING = "E0106":
            "this text is not closed by `{quote}` before its line ends",
            "falta fechar este texto com `{quote}` antes do fim da linha";
        MALFORMED_CHARACTER = "E0107":
            "`{text}` is not a valid character constant",
            "`{text}` não é uma constante de caractere válida";
        UNTERMINATED_COMMENT = "E0108":
            "this comment is never closed by `{closer}`",
            "falta fechar este comentário com `{closer}`";
        MALFORMED_NAME = "E0109":
            "`{text}` is not a valid name",
            "`{text}` não é um nome válido";
        PERCENT_STARTS_COMMENT = "W0101":
            "`%` starts a comment, and is no operator",
            "`%` inicia um comentário; não é um operador";
    }
    phrases {
        DIGITS_AROUND_POINT:
            "a real has digits on both sides of its point: write `{fix}`",
            "um real tem dígitos dos dois lados do ponto: escreva `{fix}`";
        NUMBER_THEN_LETTERS:
            "a number has only digits and at most one point, and a name cannot start with a digit",
            "um número só tem dígitos e no máximo um ponto, e um nome não pode começar com dígito";
        CHARACTER_FORM:
            "apostrophes hold one printable character other than `'` and `\\`, or one of {escapes}",
            "entre apóstrofos vai um caractere imprimível, que não seja `'` nem `\\`, ou uma destas sequências: {escapes}";
        NAME_NEEDS_LETTER:
            "a name needs a letter before any digit",
            "um nome precisa de uma letra antes de qualquer dígito";
        NAME_STARTS_WITH_LETTER:
            "a name starts with a letter, and has only letters and digits",
            "um nome começa com uma letra e só tem letras e dígitos";
        DROP_ACCENTS:
            "write it without accents or special symbols; comments may have them",
            "escreva sem acentos nem símbolos especiais, que só são aceitos em comentários";
    }
}
