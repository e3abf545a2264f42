//! What the gradebook says.

pub(super) use crate::conformance::report::words::{CLAUSE, OTHER_CAUSES};

catalog! {
    phrases {
        TITLE: "Grades", "Notas";
        SUBTITLE: "{language}, up to stage `{stage}`", "{language}, até a etapa `{stage}`";
        STUDENT: "student", "aluno";
        STATUS: "status", "situação";
        STAGE: "stage", "etapa";
        GRADE: "grade", "nota";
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
            "The grade is the share of valid programs that it gets right, times the share of invalid programs that it rejects. A rejection counts only if it accepts the same program with the fault mended.",
            "A nota é a fração de programas válidos que o compilador acerta, multiplicada pela fração de programas inválidos que ele rejeita. Uma rejeição só conta se ele aceita o mesmo programa com o erro corrigido.";
        NO_DIFFERENCE:
            "Every case passes, and so do {count} generated programs.",
            "Todos os casos passam, assim como {count} programas gerados.";
        DIFFERENCE:
            "Every case passes, but a generated program shows a fault",
            "Todos os casos passam, mas um programa gerado revela um defeito";
        HEAT_MAP: "What the class got wrong", "O que a turma errou";
        HEAT_MAP_KEY:
            "Each square is the share of a clause's cases that a student passes. The worst clause comes first.",
            "Cada quadrado é a fração dos casos de uma cláusula em que o aluno passa. A pior cláusula vem primeiro.";
        CLASS: "class", "turma";
        EACH_STUDENT: "Each student", "Aluno por aluno";
    }
}
