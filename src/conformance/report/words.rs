//! What the reports say.

catalog! {
    phrases {
        TITLE: "Conformance report", "Relatório de conformidade";
        OF_REFERENCE: "doblock {version}, on its own engines", "doblock {version}, com os próprios motores de execução";
        OF_EXTERNAL: "`{command}`, at stage {stage}", "`{command}`, na etapa {stage}";
        BUILT_IN_SUITE: "built-in suite {digest}", "suíte embutida {digest}";
        OWN_SUITE: "suite `{name}` {digest}", "suíte `{name}` {digest}";
        CLAUSE: "clause", "cláusula";
        RULE: "rule", "regra";
        REQUIRED: "required", "exigidos";
        DECIDED: "decided", "decididos";
        PASS: "ok", "ok";
        FAIL: "FAIL", "FALHA";
        REQUIRED_CASES: "Required by the specification", "Exigidos pela especificação";
        DECIDED_CASES: "Resting on a decision", "Dependentes de uma decisão";
        VALID_PROGRAMS: "Valid programs", "Programas válidos";
        INVALID_PROGRAMS: "Invalid programs", "Programas inválidos";
        TOKEN_CHECKS: "Token checks", "Verificações de tokens";
        KEYWORD_CHECKS: "Of those, on keywords", "Dessas, sobre palavras reservadas";
        WRONG_TOKENS: "wrong tokens", "tokens errados";
        PRINTED_FOR: "for `{program}` it printed", "para `{program}` imprimiu";
        NOTHING_PRINTED: "(the same as for an empty program)", "(o mesmo que para um programa vazio)";
        GRADE: "Grade", "Nota";
        FORMULA_WITH_TOKENS:
            "valid times invalid times tokens, where the keywords are three quarters of the last",
            "válidos vezes inválidos vezes tokens, em que as palavras reservadas valem três quartos dos tokens";
        FORMULA:
            "valid times invalid, over the required cases",
            "válidos vezes inválidos, nos casos exigidos";
        ASSUMED:
            "Every case of {language} assumes a part of these decisions: `{ids}`.",
            "Todos os casos de {language} pressupõem uma parte destas decisões: `{ids}`.";
        ADOPTED:
            "Adopted decisions, whose cases count as required",
            "Decisões adotadas, cujos casos contam como exigidos";
        UNEARNED: "shows nothing", "nada demonstra";
        TWIN_FAILS:
            "this case shows nothing, since its valid twin is not accepted either ({ending})",
            "este caso nada demonstra, porque o gêmeo válido também não é aceito ({ending})";
        THE_CASE: "case", "caso";
        THE_TWIN: "twin", "gêmeo";
        UNEARNED_CASES:
            "Invalid programs whose rejection shows nothing, since the same program without its mistake is not accepted either: {count}",
            "Programas inválidos cuja rejeição nada demonstra, porque o mesmo programa sem o erro também não é aceito: {count}";
        WITHOUT_TWINS:
            "Invalid programs without a twin: {count}. Their rejection proves less, since a compiler may reject one for a wrong reason.",
            "Programas inválidos sem gêmeo: {count}. A rejeição deles prova menos, pois o compilador pode rejeitá-los por um motivo errado.";
        WITHOUT_OUTPUT:
            "Valid programs without an `.out` file, which need only to be accepted: {count}",
            "Programas válidos sem arquivo `.out`, que só precisam ser aceitos: {count}";
        RAN_NOTHING:
            "The headers of the cases in {language} were checked, and nothing was run. To validate the cases and twins, name your own implementation as the language's `reference` in conformance.toml.",
            "Os cabeçalhos dos casos de {language} foram conferidos, e nada foi executado. Para validar os casos e os gêmeos, indique sua própria implementação em `reference`, na declaração da linguagem em conformance.toml.";
        NOT_VALIDATED:
            "The headers of the cases in {language} were checked, and nothing was run. Add `--lang {id}` to validate them on its `reference`.",
            "Os cabeçalhos dos casos de {language} foram conferidos, e nada foi executado. Acrescente `--lang {id}` para validá-los com o `reference`.";
        SHORTENED:
            "It kept hanging, so the time limit fell from {whole} ms to as little as {least} ms for cases like those that hung: {count}.",
            "Como os travamentos se repetiram, o limite de tempo caiu de {whole} ms para até {least} ms nos casos parecidos com os que travaram: {count}.";
        CAUSES: "What to fix first", "O que corrigir primeiro";
        FIRST_CAUSES:
            "What to fix first ({shown} of {count} causes; --all lists the rest)",
            "O que corrigir primeiro ({shown} de {count} causas; --all mostra as demais)";
        OTHER_CAUSES: "Other causes", "Outras causas";
        FAILING_CLAUSES:
            "Clauses with a failure: {failing} of {count} (--all lists each clause)",
            "Cláusulas com falhas: {failing} de {count} (--all mostra cada cláusula)";
        ONE_CASE: "1 case", "1 caso";
        SOME_CASES: "{count} cases", "{count} casos";
        NOT_GRADED: "{cases}, outside the grade", "{cases}, sem efeito na nota";
        IT_PRINTED: "actual", "obtido";
        COMPILER_SAID: "the compiler said", "mensagem do compilador";
        EMULATOR_SAID: "the stack machine said", "mensagem da máquina de pilha";
        PASSED_OF: "{passed} of {cases} passed", "{passed} de {cases} passaram";
        TOTAL:
            "Cases: {cases}, passed: {passed}, failed: {failed}",
            "Casos: {cases}, passaram: {passed}, falharam: {failed}";
        LEFT_OUT:
            "Left out, since their error belongs to a later stage: {count}",
            "Casos ignorados, porque o erro é de uma etapa posterior: {count}";
        FAILURES_BY_ENDING: "Failures by outcome", "Falhas por resultado";
        WRONG_OUTPUT: "wrong output", "saída errada";
        WRONGLY_ACCEPTED: "wrongly accepted", "aceito indevidamente";
        WRONGLY_REJECTED: "wrongly rejected", "rejeitado indevidamente";
        MISSED_ERROR: "run-time error missed", "erro de execução não detectado";
        ACCEPTS_ALL:
            "It accepted every invalid program. If it reports errors only in words, add --reject-pattern; if it reads a fixed file, check --source-name.",
            "O compilador aceitou todos os programas inválidos. Se ele só indica os erros por mensagem, acrescente --reject-pattern; se lê sempre o mesmo arquivo, confira --source-name.";
        PRINTS_NOTHING:
            "No program printed anything. If it does not run programs yet, add --stage check; if it writes stack code, name the file with --object.",
            "Nenhum programa imprimiu nada. Se o compilador ainda não executa os programas, acrescente --stage check; se gera código de pilha, informe o arquivo com --object.";
        UNTESTABLE: "cannot be tested", "não pode ser testada";
        WITHOUT_CASES: "Clauses without a case in this run", "Cláusulas sem casos nesta execução";
        FAILURES: "Failures", "Falhas";
        SIMPLEST_FAILURES:
            "The simplest failing case of each clause",
            "O caso mais simples que falha em cada cláusula";
        PROBLEMS: "Problems in the suite", "Problemas na suíte";
        FIXED: "Fixed since the baseline", "Corrigidos desde o relatório anterior";
        FURTHER:
            "Still failing, but further than in the baseline",
            "Ainda falham, mas vão mais longe que no relatório anterior";
        BROKE: "Broke since the baseline", "Passaram a falhar desde o relatório anterior";
        CLAUSE_NAMED: "Clause {id}", "Cláusula {id}";
        DECISION_NAMED: "Decision {id}", "Decisão {id}";
        IS_REQUIRED: "required by the specification", "exigido pela especificação";
        IS_DECIDED: "rests on a decision", "depende de uma decisão";
        INPUT: "input", "entrada";
        EXPECTED: "expected", "esperado";
        IT_SAID: "{runner} said", "mensagem de {runner}";
        WHY: "doblock says", "mensagem do doblock";
        ACTUAL: "actual: {runners}", "obtido: {runners}";
        ALL_CASES: "All cases", "Todos os casos";
        FILTER: "Filter by clause, case, decision or code", "Filtrar por cláusula, caso, decisão ou código";
        ONLY_FAILURES: "Only failures", "Só as falhas";
        NOTHING_MATCHES: "No case matches the filter.", "Nenhum caso corresponde ao filtro.";
        FINDING: "{code} at line {line}", "{code} na linha {line}";
        EXPECTATION_DIFFERS:
            "the expectation differs from {runners}, which agree",
            "o esperado difere de {runners}, que concordam entre si";
        RUNNER_DIFFERS: "{runners} differs from the expectation", "{runners} difere do esperado";
        RUNNER_DIFFERS_ALONE:
            "{runners} differs from the expectation and from {others}",
            "{runners} difere do esperado e de {others}";
        FAULT_DIFFERS:
            "{runners} differs from interp in the position or the calls of the error",
            "{runners} difere de interp na posição ou nas chamadas do erro";
    }
}
