//! What a program's output does not show.

use super::Machine;
use crate::runtime::Console;
use crate::vm::bytecode::Verified;
use crate::vm::plan::Plan;
use crate::vm::testing::with_program;
use crate::vm::{Options, compile};

/// The most strings, literals included, that were alive at once.
fn peak_strings(name: &str, text: &str, options: Options) -> usize {
    let (bytecode, _) = with_program(name, text, |program, _| {
        compile(program, &Plan::new(program, options), options)
    });
    let lines = "line\n".repeat(200);
    let (mut input, mut output) = (lines.as_bytes(), Vec::new());
    let mut console = Console::new(&mut input, &mut output);
    let mut machine = Machine::new(Verified::new(&bytecode).unwrap(), &mut console).unwrap();
    machine.run().unwrap();
    machine.texts.handles_made()
}

#[test]
fn every_string_is_freed() {
    let joins = r#"
        proc add(n int, s string, out ^string) {
          var own = s ++ "x";
          if n > 0 then { call add(n - 1, own ++ s, out) } else { out := own }
        };
        var a = "a", var b = "";
        for i := 1 to 200 do {
          var inner = a ++ "y";
          read(a); a := a ++ a; b := a; call add(3, b, b);
          if a ++ b == inner ++ a then { skip }; write(b ++ inner)
        }"#;
    let results = r#"
        void main {
          i: integer; s: string;
          string same(string given) { own: string; inicio own = given fim return (own) }
          inicio
            for (i = 0; i < 200; i++) {
              cin >> s
              callfuncao same(s)
              if (s == callfuncao same(s)) { s = callfuncao same(s) }
            }
          fim
        }"#;
    for (name, text) in [("p.dtr", joins), ("p.blocky", results)] {
        for optimise in [true, false] {
            let peak = peak_strings(name, text, Options::default().with_optimiser(optimise));
            assert!(peak < 30, "{name}: {peak}");
        }
    }
}
