// Programs to start from. Most are the crate's own examples.

import calculator from "../../../examples/calculator.dbk";
import calculatorInput from "../../../examples/calculator.in";
import change from "../../../examples/change.blocky";
import changeInput from "../../../examples/change.in";
import collatzInput from "../../../examples/collatz.in";
import collatz from "../../../examples/collatz.l21";
import fractionsInput from "../../../examples/fractions.in";
import fractions from "../../../examples/fractions.pcs";
import hanoi from "../../../examples/hanoi.dtr";
import hanoiInput from "../../../examples/hanoi.in";
import hello from "../../../examples/hello.dbk";
import life from "../../../examples/life.dbk";
import mandelbrot from "../../../examples/mandelbrot.dbk";
import queens from "../../../examples/queens.dbk";
import sort from "../../../examples/sort.dbk";
import sortInput from "../../../examples/sort.in";
import call from "../examples/call.obj";
import factorial from "../examples/factorial.dbk";
import fatorial from "../examples/fatorial.dbk";
import { STACK_CODE } from "./engine/protocol";
import type { Locale } from "./state/settings";
import type { Work } from "./state/work";

export interface Example {
  title: string;
  work: Work;
}

/** The first is what a new visitor sees. */
export function examples(locale: Locale): [Example, ...Example[]] {
  const pick = (english: string, portuguese: string) => (locale === "pt" ? portuguese : english);
  const example = (title: string, language: string, text: string, input = ""): Example => ({
    title,
    work: { language, text, input, isOwn: false },
  });
  const unbalanced = call.replace(/DMEM 1\s+RET/, "RET");
  return [
    example(pick("Factorial", "Fatorial"), "doblock", pick(factorial, fatorial), "4\n"),
    example(pick("Hello, world", "Olá, mundo"), "doblock", hello),
    example(pick("Insertion sort", "Ordenação por inserção"), "doblock", sort, sortInput),
    example(pick("Game of Life", "Jogo da vida"), "doblock", life),
    example(pick("Eight queens", "Oito rainhas"), "doblock", queens),
    example(pick("Calculator", "Calculadora"), "doblock", calculator, calculatorInput),
    example("Mandelbrot", "doblock", mandelbrot),
    example(pick("Fractions", "Frações"), "pcs", fractions, fractionsInput),
    example(pick("Towers of Hanoi", "Torres de Hanói"), "dtr2", hanoi, hanoiInput),
    example(pick("Making change", "Troco"), "blocky", change, changeInput),
    example("Collatz", "l2021", collatz, collatzInput),
    example(pick("A call: the mean", "Uma chamada: a média"), STACK_CODE, call, "6 10\n"),
    example(pick("A missing DMEM", "Falta um DMEM"), STACK_CODE, unbalanced, "6 10\n"),
  ];
}
