// Writing, running, and keeping one's work.

import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { expect, PAGE, Student, test } from "./student";

const expectedOutput = (name: string) =>
  readFileSync(new URL(`../../../examples/${name}.out`, import.meta.url), "utf8");

test("an example in each language is highlighted, and runs", async ({ student }) => {
  const examples = {
    "Insertion sort": "sort",
    Fractions: "fractions",
    "Towers of Hanoi": "hanoi",
    "Making change": "change",
    Collatz: "collatz",
  };
  for (const [title, name] of Object.entries(examples)) {
    await student.choose(title);
    await expect(student.editor.locator(".keyword").first()).toBeVisible();
    await student.press("Run");
    await expect(student.caption).toHaveText("The program has ended.");
    expect(await student.output.textContent()).toBe(expectedOutput(name));
  }
});

test("an error comes with its explanation and its fix", async ({ student, page }) => {
  await student.write("// ação 😀\nblock main\n  int total = 5\n  putint totl\nendblock");
  await expect(student.editor.locator(".cm-lintRange-error")).toHaveText("totl");

  await student.press("E0301");
  await expect(page.getByRole("dialog")).toContainText("Example");
  await page.keyboard.press("Escape");
  await page.getByRole("button", { name: /^clause / }).click();
  await expect(page.getByRole("dialog").getByRole("heading").nth(1)).toContainText("Clause");
  await page.keyboard.press("Escape");

  await student.press("Write total");
  await expect(page.getByText("No errors")).toBeVisible();
  await student.editor.press("ControlOrMeta+Enter");
  await expect(student.output).toHaveText("5");
});

for (const [locale, run, ended, stale, earlier] of [
  ["en-GB", "Run", "The program has ended.", "Run it again", "From before your changes"],
  ["pt-BR", "Executar", "O programa terminou.", "Execute de novo", "De antes das suas alterações"],
] as const) {
  test.describe(locale, () => {
    test.use({ locale });

    test("output is marked as stale after an edit", async ({ student, page }) => {
      const program = "block main int n getint n putint n endblock";
      const mark = page.locator(".output").getByText(earlier);
      await student.write(program);
      await student.input.fill("5");
      await student.press(run);
      await expect(student.caption).toHaveText(ended);
      await expect(mark).toHaveCount(0);

      await student.write(program.replace("putint n", "putint m"));
      await expect(student.caption).toContainText(stale);
      await expect(student.caption).not.toContainText(ended);
      await expect(mark).toBeVisible();
      await expect(student.output).toHaveText("5");

      await student.write(program);
      await expect(student.caption).toHaveText(ended);
      await student.input.fill("6");
      await expect(mark).toBeVisible();
      await student.press(run);
      await expect(student.output).toHaveText("6");
      await expect(mark).toHaveCount(0);
    });
  });
}

test("markup in a program, its output or a message stays text", async ({ student, page }) => {
  const markup = "<img src=x onerror=alert(1)></script>";
  await student.drop("a.dtr", `var text = "";\nread(text);\nwrite(text)`);
  await student.input.fill(markup);
  await student.press("Run");
  await expect(student.output).toHaveText(markup);
  await student.drop(`${markup}.obj`, `INIP\n${markup}`);
  await expect(page.locator(".problems")).toContainText("<img");
  await expect(page.locator("#app img:not(.cm-widgetBuffer), #app script")).toHaveCount(0);
});

test("a file is decoded as the command line would", async ({ student, page }) => {
  const text = "// ação\r\nblock main\r\n  int n = 7\r\n  putint n\r\nendblock\r\n";
  for (const bytes of [Buffer.from(text, "latin1"), Buffer.from(`\ufeff${text}`, "utf16le")]) {
    await student.choose("Collatz");
    await student.drop("programa.txt", bytes);
    await expect(student.editor).toContainText("// ação");
    await student.press("Run");
    await expect(student.output).toHaveText("7");
  }
  await student.drop("notes.pdf", "%PDF-1.7");
  await expect(page.getByRole("alert")).toContainText(/notes.pdf: .*document/);
  await expect(student.editor).toContainText("// ação");
});

test("work survives a reload, an example and a damaged link", async ({ student, page }) => {
  await student.write("block main // mine\nendblock");
  await student.input.fill("1 2");
  await page.reload();
  await expect(student.editor).toContainText("// mine");

  await student.paste("INIP\nHALT");
  await expect(page.getByLabel("Language")).toHaveValue("stack");
  await student.choose("Mandelbrot");
  await page.reload();
  await student.choose("block main // mine endblock");
  await page.goto(`${PAGE.href}#1/eJxLy8`);
  await expect(page.getByRole("alert")).toContainText("damaged");
  await expect(student.editor).toContainText("// mine");
  await expect(student.input).toHaveValue("1 2");
});

test("a link opens on a static host, and edits outlive it", async ({ student, page, browser }) => {
  await student.input.fill("6");
  await student.press("Share");
  const { hash } = new URL(await page.getByRole("dialog").getByRole("textbox").inputValue());

  const server = createServer((_, response) => response.end(readFileSync(PAGE)));
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
  const friend = new Student(await browser.newPage({ locale: "pt-BR" }));
  try {
    await friend.page.goto(`http://127.0.0.1:${server.address().port}/${hash}`);
    await friend.press("Executar");
    await expect(friend.output).toHaveText("720");
    await friend.input.fill("x");
    await friend.page.reload();
    await friend.press("Executar");
    await expect(friend.caption).toContainText(/um inteiro.*E0403/);
  } finally {
    await friend.page.close();
    server.close();
  }
});

test("a link from the first release opens whole", async ({ student, page }) => {
  const link = new URL("../../../tests/released/playground-link.txt", import.meta.url);
  await page.goto(PAGE.href + readFileSync(link, "utf8").trim());
  await expect(student.editor).toContainText("// O dobro de um número 😀");
  await expect(student.input).toHaveValue("21\n");
  await expect(student.button("Step by step")).toHaveAttribute("aria-pressed", "true");
  await student.press("Program", "Run");
  await expect(student.output).toHaveText("42");
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 360, height: 740 }, locale: "pt-BR", colorScheme: "dark" });

  test("the page follows the browser, and fits", async ({ student, page }) => {
    await expect(page.locator("html")).toHaveAttribute("data-theme", "dark");
    for (const mode of ["Programa", "Passo a passo", "Máquina"]) {
      await student.press(mode);
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
    }
    await expect(student.button("Avançar")).toBeInViewport({ ratio: 1 });
  });
});
