// Stepping through a program, and through stack code.

import { expect, OVER, RESUME, test } from "./student";

test("calls, changes and references, forward and back", async ({ student, page }) => {
  const product = page.locator(".running [data-name=product]");
  await student.stopAt(15);
  await student.press("Step by step", RESUME);
  await expect(page.locator(".source .current-line")).toHaveText("product = 1");
  await expect(page.locator(".call h3")).toHaveText([/#4/, /#3/, /#2/, /#1/, "main"]);
  await expect(product).toContainText("→ result in main");

  await page.keyboard.press("ArrowRight");
  await expect(product.locator(".changed")).toHaveText("1");
  await page.keyboard.press("ArrowLeft");
  await expect(product.locator(".value")).toHaveText("0");

  await student.press("Out of this call");
  await expect(page.locator(".running h3")).toContainText("Factorial #3");
  await student.press(RESUME);
  await expect(student.output).toHaveText("24");
  await student.press("Back to the start, or to a breakpoint");
  await expect(student.output).toBeEmpty();
  await expect(page.locator(".call")).toHaveCount(5);
});

test("a matrix is a grid, and a failure is one click away", async ({ student, page }) => {
  await student.write("block main\n  int m[2][3], z\n  m[1][2] = 9\n  z = 1 / z\nendblock");
  await student.press("Run", "Go to where it fails");
  await expect(page.locator(".source .failing-line")).toHaveText("z = 1 / z");
  await expect(page.locator(".matrix .value")).toHaveText(["0", "0", "0", "0", "0", "9"]);
  await expect(page.locator(".changed")).toHaveText("9");
});

test("each of the other languages steps to its end", async ({ student }) => {
  const endings = {
    Fractions: "8: 761/280",
    "Towers of Hanoi": "Moves:\n7",
    "Making change": "coins",
    Collatz: "9232",
  };
  await student.press("Step by step");
  for (const [example, ending] of Object.entries(endings)) {
    await student.choose(example);
    await expect(student.output).toBeEmpty();
    await student.press("Next", "Next", OVER, RESUME);
    await expect(student.output).toContainText(ending);
  }
});

test("a frame is built beside its source", async ({ student, page }) => {
  await student.stopAt(14);
  await student.press("Machine", RESUME);
  await expect(page.locator(".running .meaning")).toHaveText([
    "less local",
    "saved base",
    /return address to line \d+/,
    "product parameter → result in main",
    "n parameter",
  ]);
  // Main has two locals and two scratch cells.
  await expect(page.locator(".registers")).toHaveText("S = 8 D[1] = 8");

  await student.editor.getByText("product = 1").click();
  await expect(page.locator(".listing .tied-line")).toHaveText(["PUSH 1", "STORI 1,-3"]);
});

test("a listing's cells have their names", async ({ student, page }) => {
  await student.choose("Collatz");
  await student.press("Machine", RESUME);
  await expect(page.locator(".cell .name")).toHaveText(["peak", "steps", "number", "prompt"]);
  await expect(page.locator(".cell .value").first()).toHaveText("9232");
});

test("a student's code opens at the instruction that fails", async ({ student, page }) => {
  const code = "INIP\nPUSH 5\nCALL L1\nHALT\nLABEL L1\nINIPR 1\nAMEM 1\nRET 1,1";
  await student.drop("saida.obj", code.replaceAll("\n", "\r\n"));
  await expect(page.locator(".failing-line")).toHaveText("RET 1,1");
  await expect(student.caption).toContainText("E5405");
  const roles = ["local", "saved base", "return address", "parameter"];
  await expect(page.locator(".cell .role")).toHaveText(roles);
  await student.press("Back", "Back");
  await expect(student.caption).toContainText("Saves D[1] on the stack");

  await student.choose("Factorial");
  await student.paste("INIP\nPUSH 1\nPUSH 2.5\nADD\nHALT");
  await expect(page.locator(".failing-line")).toHaveText("ADD");
  await expect(page.locator(".cell .value")).toHaveText(["2.5", "1"]);
});
