// Programs that would take a page down. After each, it must still work.

import { expect, OVER, RESUME, type Student, test } from "./student";

const ENDLESS = "block main\n  int n = 7\n  putint n\n  do n = n + 0 while (n > 0)\nendblock";
const RECURSIVE = "block R\nblock main\n  do R\nendblock\nblock R\n  do R\nendblock";

async function expectToWork(student: Student) {
  await student.choose("Factorial");
  await student.press("Program", "Run");
  await expect(student.output).toHaveText("24");
}

test("an endless loop can be stopped, and stops by itself", async ({ student }) => {
  await student.write(ENDLESS);
  await student.press("Run");
  await expect(student.output).toHaveText("7");
  await student.press("Stop");
  await expect(student.caption).toHaveText("You stopped the run.");
  await expect(student.output).toHaveText("7");

  await student.press("Run");
  await expect(student.caption).toContainText("took too long");
  for (const mode of ["Step by step", "Machine"]) {
    await student.press(mode, RESUME);
    await expect(student.caption).toContainText("no further");
  }
  await expectToWork(student);
});

test("a flood of output is cut short", async ({ student }) => {
  await student.write("block main\n  int n\n  do putint n while (n == 0)\nendblock");
  await student.press("Run");
  await expect(student.caption).toContainText("256 KiB of output");
  expect((await student.output.textContent())?.length).toBe(256 << 10);
  await expectToWork(student);
});

test("endless recursion meets a limit in each mode", async ({ student, page }) => {
  await student.write(RECURSIVE);
  await student.press("Run");
  await expect(student.caption).toContainText("E0406");
  await student.press("Step by step", RESUME);
  await expect(student.caption).toContainText("only 300 deep");
  await student.press("Machine", RESUME);
  await expect(student.caption).toContainText("E0406");
  await expect(page.locator(".running h3")).toHaveText("R #100000");
  await expectToWork(student);
});

test("a huge array gets a message, and a large one is drawn in part", async ({ student, page }) => {
  const program = (size: number) =>
    `real big[${size}]\nblock main\n  int i\n  getint i\n  big[i * 1000] = 2.5\nendblock`;
  await student.write(program(100_000_000));
  await student.press("Run");
  await expect(student.caption).toContainText("E0504");
  await student.write(program(5_000_000));
  await student.press("Step by step", RESUME);
  await expect(page.locator(".vector li:has(.changed)")).toHaveText("40002.5");
  await student.press("Machine");
  await student.press(OVER, OVER, OVER);
  await expect(page.locator(".cell", { hasText: "big[4000]" }).locator(".value")).toHaveText("2.5");
  await expectToWork(student);
});

test("nesting past the limit is an error, or too much for the browser", async ({
  student,
  page,
}) => {
  await student.write(
    `block main\n  int n\n  n = ${"(".repeat(5000)}1${")".repeat(5000)}\nendblock`,
  );
  await expect(page.locator(".problems")).toContainText(/E0205|nested too deeply/);
  await expectToWork(student);
});
