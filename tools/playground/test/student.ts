// The page, opened from disk, and the things that a student does with it.

import { test as base, expect, type Page } from "@playwright/test";

export const PAGE = new URL("../dist/index.html", import.meta.url);
export const RESUME = "On to the end, or to a breakpoint";
export const OVER = "Next line, over calls";

export class Student {
  constructor(readonly page: Page) {}

  get editor() {
    return this.page.locator(".source .cm-content");
  }
  get input() {
    return this.page.locator(".input textarea");
  }
  get output() {
    return this.page.locator(".output pre");
  }
  get caption() {
    return this.page.locator(".caption");
  }

  button(name: string) {
    return this.page.getByRole("button", { name, exact: true });
  }

  async press(...names: string[]) {
    for (const name of names) {
      await this.button(name).click();
      await expect(this.page.locator("[aria-busy=true]")).toHaveCount(0);
    }
  }

  async write(text: string) {
    await this.editor.press("ControlOrMeta+a");
    await this.page.keyboard.insertText(text);
  }

  async choose(example: string) {
    await this.page.getByLabel("Examples").selectOption({ label: example });
  }

  async stopAt(line: number) {
    await this.page
      .locator(".source .cm-lineNumbers")
      .getByText(`${line}`, { exact: true })
      .click();
  }

  async drop(name: string, content: Buffer | string) {
    const dataTransfer = await this.page.evaluateHandle(
      ({ name, bytes }) => {
        const transfer = new DataTransfer();
        transfer.items.add(new File([new Uint8Array(bytes)], name));
        return transfer;
      },
      { name, bytes: [...Buffer.from(content)] },
    );
    await this.editor.dispatchEvent("drop", { dataTransfer });
  }

  async paste(text: string) {
    await this.editor.press("ControlOrMeta+a");
    await this.editor.evaluate((editor, text) => {
      const clipboardData = new DataTransfer();
      clipboardData.setData("text/plain", text);
      editor.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
    }, text);
  }
}

/** Every test also checks that the page fetches nothing, and logs no error. */
export const test = base.extend<{ student: Student }>({
  student: async ({ page }, use) => {
    const errors: string[] = [];
    page.on("pageerror", (error) => errors.push(error.message));
    page.on("console", (message) => message.type() === "error" && errors.push(message.text()));
    page.on("request", (request) => {
      const isOwn = request.isNavigationRequest() || /^(blob|data):/.test(request.url());
      if (!isOwn) errors.push(`fetched ${request.url()}`);
    });
    await page.goto(PAGE.href);
    const student = new Student(page);
    await expect(student.editor).toBeVisible();
    await use(student);
    expect(errors).toEqual([]);
  },
});

export { expect };
