import { render } from "preact";
import { reader, runner } from "./engine/client";
import { listen } from "./events";
import { startChecking } from "./state/checking";
import { followLink } from "./state/sharing";
import { startStepping } from "./state/stepping";
import { languages, subject } from "./state/work";
import { App } from "./view/app";

/** If this fails, the page goes on saying what it needs of a browser. */
async function main(app: HTMLElement): Promise<void> {
  const reply = await reader.ask("languages", null, subject.value);
  if (!("answer" in reply)) return;
  languages.value = reply.answer;
  await followLink();
  addEventListener("hashchange", () => void followLink());

  app.replaceChildren();
  render(<App />, app);
  listen();
  startChecking();
  startStepping();
}

// The tests run the suite through this.
Object.assign(globalThis, { runner });

const app = document.getElementById("app");
if (app) void main(app);
