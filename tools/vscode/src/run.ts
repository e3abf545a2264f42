// Runs the current file in a terminal.

import * as path from "node:path";
import * as vscode from "vscode";

import { LANGUAGES, executable, localeArguments } from "./settings";

const SUBCOMMANDS = { run: ["vm"], trace: ["interp", "--trace"] };

/**
 * The program is started as a process task. No shell reads the path, so spaces and quotes
 * in it need no escaping, and the terminal takes input and stays open afterwards.
 */
export async function runActiveFile(
  action: keyof typeof SUBCOMMANDS,
  extensionFolder: string,
): Promise<void> {
  const document = vscode.window.activeTextEditor?.document;
  if (document === undefined || document.isUntitled) {
    void vscode.window.showErrorMessage(vscode.l10n.t("Save the program in a file first."));
    return;
  }
  const file = document.uri.fsPath;
  // A task expands `${name}` in its arguments, and offers no way to escape that.
  if (file.includes("${")) {
    void vscode.window.showErrorMessage(vscode.l10n.t("Cannot run a file whose path has {0}.", "${"));
    return;
  }
  const program = executable(extensionFolder);
  if (program === undefined || (document.isDirty && !(await document.save()))) {
    return;
  }

  const language = LANGUAGES.includes(document.languageId) ? ["--lang", document.languageId] : [];
  const commandLine = [...SUBCOMMANDS[action], ...language, ...localeArguments(), "--", file];
  const name = path.basename(file);
  const task = new vscode.Task(
    // The editor tells tasks apart by these, and refuses to start one that is still running.
    { type: "doblock", action, file },
    vscode.workspace.getWorkspaceFolder(document.uri) ?? vscode.TaskScope.Workspace,
    action === "run" ? vscode.l10n.t("Run {0}", name) : vscode.l10n.t("Trace {0}", name),
    "doblock",
    new vscode.ProcessExecution(program, commandLine, { cwd: path.dirname(file) }),
  );
  task.presentationOptions = { clear: true, echo: false, focus: true };
  await vscode.tasks.executeTask(task);
}
