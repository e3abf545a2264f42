// Starts the language server, and offers the commands.

import * as vscode from "vscode";
import { LanguageClient } from "vscode-languageclient/node";

import { runActiveFile } from "./run";
import { LANGUAGES, SECTION, executable, localeArguments } from "./settings";

let client: LanguageClient | undefined;
/** Restarts wait for each other, so that no server is left behind. */
let restarting: Promise<void> = Promise.resolve();

export function activate(context: vscode.ExtensionContext): Promise<void> {
  context.subscriptions.push(
    vscode.commands.registerCommand("doblock.run", () => runActiveFile(["vm"])),
    vscode.commands.registerCommand("doblock.trace", () => runActiveFile(["interp", "--trace"])),
    vscode.commands.registerCommand("doblock.restart", restart),
    vscode.workspace.onDidChangeConfiguration((event) => {
      if (event.affectsConfiguration(SECTION)) {
        void restart();
      }
    }),
  );
  return restart();
}

export function deactivate(): Promise<void> {
  return restarting.then(stop);
}

function restart(): Promise<void> {
  restarting = restarting.then(stop).then(start);
  return restarting;
}

async function start(): Promise<void> {
  client = new LanguageClient(
    SECTION,
    "Do::Block",
    { command: executable(), args: ["lsp", ...localeArguments()] },
    { documentSelector: LANGUAGES.map((language) => ({ language })) },
  );
  try {
    await client.start();
  } catch {
    void offerSettings();
  }
}

async function stop(): Promise<void> {
  // A client that never started refuses to stop, and has nothing to clean up.
  await client?.dispose().catch(() => undefined);
  client = undefined;
}

async function offerSettings(): Promise<void> {
  const message = vscode.l10n.t(
    "Could not start {0}. Install doblock, or give its path in the settings.",
    executable(),
  );
  if (await vscode.window.showErrorMessage(message, vscode.l10n.t("Open Settings"))) {
    await vscode.commands.executeCommand("workbench.action.openSettings", `${SECTION}.path`);
  }
}
