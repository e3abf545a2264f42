//! What the reports say.

catalog! {
    phrases {
        TITLE: "Conformance report", "Relatório de conformidade";
        OF_REFERENCE: "doblock {version}, on its own engines", "doblock {version}, nos seus próprios motores";
        OF_OUTSIDE: "`{command}`, at stage {stage}", "`{command}`, na etapa {stage}";
        CLAUSE: "clause", "cláusula";
        RULE: "rule", "regra";
        REQUIRED: "required", "exigidos";
        DECIDED: "decided", "decididos";
        PASS: "ok", "ok";
        FAIL: "FAIL", "FALHA";
        REQUIRED_CASES: "Required by the specification", "Exigidos pela especificação";
        DECIDED_CASES: "Resting on a decision", "Apoiados em uma decisão";
        PASSED_OF: "{passed} of {cases} passed", "{passed} de {cases} passaram";
        TOTAL:
            "Cases: {cases}, passed: {passed}, failed: {failed}",
            "Casos: {cases}, passaram: {passed}, falharam: {failed}";
        LEFT_OUT:
            "Left out, since their fault belongs to a later stage: {count}",
            "Deixados de fora, pois seu erro pertence a uma etapa posterior: {count}";
        FAILURES_BY_ENDING: "Failures by outcome", "Falhas por resultado";
        WRONG_OUTPUT: "wrong output", "saída errada";
        WRONGLY_ACCEPTED: "wrongly accepted", "aceito indevidamente";
        WRONGLY_REJECTED: "wrongly rejected", "rejeitado indevidamente";
        MISSED_ERROR: "run-time error missed", "erro de execução não detectado";
        ACCEPTS_ALL:
            "It accepted every invalid program. If it reports errors only in words, add --reject-pattern; if it reads a fixed file, check --source-name.",
            "Ela aceitou todos os programas inválidos. Se ela só informa erros por texto, acrescente --reject-pattern; se lê um arquivo fixo, confira --source-name.";
        PRINTS_NOTHING:
            "No program printed anything. If it does not run programs yet, add --stage check; if it writes stack code, name the file with --object.",
            "Nenhum programa imprimiu nada. Se ela ainda não executa programas, acrescente --stage check; se grava código de pilha, informe o arquivo com --object.";
        UNTESTABLE: "cannot be tested", "não pode ser testada";
        WITHOUT_CASES: "Clauses without a case in this run", "Cláusulas sem casos nesta execução";
        FAILURES: "Failures", "Falhas";
        SIMPLEST_FAILURES:
            "The simplest failing case of each clause",
            "O caso mais simples que falha em cada cláusula";
        PROBLEMS: "Problems in the suite", "Problemas na suíte";
        FIXED: "Fixed since the baseline", "Corrigidos desde o relatório anterior";
        BROKE: "Broke since the baseline", "Quebraram desde o relatório anterior";
        CLAUSE_NAMED: "Clause {id}", "Cláusula {id}";
        DECISION_NAMED: "Decision {id}", "Decisão {id}";
        IS_REQUIRED: "required by the specification", "exigido pela especificação";
        IS_DECIDED: "rests on a decision", "apoia-se em uma decisão";
        INPUT: "input", "entrada";
        EXPECTED: "expected", "esperado";
        IT_SAID: "{runner} said", "{runner} disse";
        WHY: "doblock says", "o doblock diz";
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
