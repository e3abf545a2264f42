// Starts the language server, and offers the commands.

import * as path from "node:path";
import * as vscode from "vscode";
import { LanguageClient } from "vscode-languageclient/node";

import { runActiveFile } from "./run";
import { LANGUAGES, SECTION, executable, localeArguments, offerSettings } from "./settings";

let client: LanguageClient | undefined;
/** Restarts wait for each other, so that no server is left behind. */
let restarting: Promise<void> = Promise.resolve();

export function activate(context: vscode.ExtensionContext): Promise<void> {
  const folder = context.extensionPath;
  const restart = (): Promise<void> => {
    restarting = restarting.then(stop).then(() => start(folder));
    return restarting;
  };
  context.subscriptions.push(
    vscode.commands.registerCommand("doblock.run", () => runActiveFile("run", folder)),
    vscode.commands.registerCommand("doblock.trace", () => runActiveFile("trace", folder)),
    vscode.workspace.onDidGrantWorkspaceTrust(restart),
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

async function start(extensionFolder: string): Promise<void> {
  const command = executable(extensionFolder);
  if (command === undefined) {
    return;
  }
  client = new LanguageClient(
    SECTION,
    "Do::Block",
    { command, args: ["lsp", ...localeArguments()], options: { cwd: path.dirname(command) } },
    { documentSelector: LANGUAGES.map((language) => ({ language })) },
  );
  try {
    await client.start();
  } catch {
    void offerSettings(vscode.l10n.t("Could not start {0}.", command));
  }
}

async function stop(): Promise<void> {
  // A client that never started refuses to stop, and has nothing to clean up.
  await client?.dispose().catch(() => undefined);
  client = undefined;
}
