//! What the gradebook says.

pub(super) use crate::conformance::report::words::{CAUSES, CLAUSE, OTHER_CAUSES};

catalog! {
    phrases {
        TITLE: "Grades", "Notas";
        SUBTITLE: "{language}, up to stage `{stage}`; {suite}", "{language}, até a etapa `{stage}`; {suite}";
        OVERALL: "overall", "geral";
        WITH_OVERALL: "{status}, {percent}% overall", "{status}, nota geral {percent}%";
        COUNTS: "valid {valid}, invalid {invalid}", "válidos {valid}, inválidos {invalid}";
        REVIEW: "review", "revisar";
        TO_REVIEW: "To review", "A revisar";
        SEE_BELOW: "yes", "sim";
        MOODLE_ID: "Moodle id", "id do Moodle";
        FURTHER: "further", "avanços";
        UNFINISHED: "not graded: interrupted", "não avaliado: interrompido";
        PARTIAL:
            "PARTIAL REPORT: the grading was interrupted. Students without a result:",
            "RELATÓRIO PARCIAL: a avaliação foi interrompida. Alunos sem resultado:";
        FRESH_SEED:
            "Those who scored high were also given fresh programs, which `--seed {seed}` repeats.",
            "Quem teve nota alta recebeu também programas inéditos, que `--seed {seed}` repete.";
        SUITE: "suite", "suíte";
        METHOD: "How the grades are worked out", "Como as notas são calculadas";
        MEAN: "The overall grade is the mean of the stages' grades.", "A nota geral é a média das notas das etapas.";
        WEIGHTED_MEAN:
            "The overall grade is the mean of the stages' grades, with these weights: {weights}.",
            "A nota geral é a média das notas das etapas, com estes pesos: {weights}.";
        SETUP: "How it was built and run", "Como o compilador foi compilado e executado";
        CLAUSES_AT: "Clauses at stage `{stage}`", "Cláusulas na etapa `{stage}`";
        CASES_HIDDEN: "The programs of this suite are not shown.", "Os programas desta suíte não são mostrados.";
        OWN_STAGE: "each at its own stage", "cada uma na sua etapa";
        STUDENT: "student", "aluno";
        STATUS: "status", "situação";
        STAGE: "stage", "etapa";
        GRADE: "grade", "nota";
        COUNTS_WITH_TOKENS: "{counts}, tokens {tokens}", "{counts}, tokens {tokens}";
        TOKENS: "tokens", "tokens";
        TOKENS_FORMULA:
            "At `lex`, a compiler that prints tokens has a third share: the token checks that it passes, where the keywords weigh three quarters.",
            "Em `lex`, um compilador que imprime tokens tem uma terceira fração: a das verificações de tokens em que passa, nas quais as palavras reservadas pesam três quartos.";
        VALID: "valid", "válidos";
        INVALID: "invalid", "inválidos";
        VALID_PASSED: "valid passed", "válidos corretos";
        VALID_TOTAL: "valid total", "total de válidos";
        INVALID_PASSED: "invalid passed", "inválidos corretos";
        INVALID_TOTAL: "invalid total", "total de inválidos";
        FIXED: "fixed", "corrigidos";
        BROKE: "broke", "regressões";
        FIRST_CAUSE: "first cause", "primeira causa";
        GRADED: "graded", "avaliado";
        DOES_NOT_BUILD: "does not build", "não compila";
        NOT_SET_UP: "could not be set up", "não pôde ser configurado";
        FORMULA:
            "A stage's grade is the share of valid programs that it gets right, times the share of invalid programs that it rejects. A rejection counts only if it accepts the same program with the mistake fixed.",
            "A nota de uma etapa é a fração de programas válidos que o compilador acerta, multiplicada pela fração de programas inválidos que ele rejeita. Uma rejeição só conta se ele aceita o mesmo programa com o erro corrigido.";
        NO_DIFFERENCE:
            "Every case passes, and so do {count} generated programs.",
            "Todos os casos passam, assim como {count} programas gerados.";
        DIFFERENCE:
            "Every case passes, but a generated program shows a bug",
            "Todos os casos passam, mas um programa gerado revela um defeito";
        HEAT_MAP: "What the class got wrong", "O que a turma errou";
        HEAT_MAP_KEY:
            "Each square is the share of a clause's cases that a student passes. At each stage, the worst clause comes first.",
            "Cada quadrado é a fração dos casos de uma cláusula em que o aluno passa. Em cada etapa, a pior cláusula vem primeiro.";
        CLASS: "class", "turma";
        EACH_STUDENT: "Each student", "Aluno por aluno";
    }
}
