// Runs the current file in a terminal.

import * as path from "node:path";
import * as vscode from "vscode";

import { LANGUAGES, executable, localeArguments } from "./settings";

/**
 * The program is started as a process task. No shell reads the path, so spaces and quotes
 * in it need no escaping, and the terminal takes input and stays open afterwards.
 */
export async function runActiveFile(subcommand: string[]): Promise<void> {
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
  if (document.isDirty && !(await document.save())) {
    return;
  }

  const language = LANGUAGES.includes(document.languageId) ? ["--lang", document.languageId] : [];
  const commandLine = [...subcommand, ...language, ...localeArguments(), "--", file];
  const task = new vscode.Task(
    { type: "doblock" },
    vscode.workspace.getWorkspaceFolder(document.uri) ?? vscode.TaskScope.Workspace,
    path.basename(file),
    "doblock",
    new vscode.ProcessExecution(executable(), commandLine, { cwd: path.dirname(file) }),
  );
  task.presentationOptions = { clear: true, echo: false, focus: true };
  await vscode.tasks.executeTask(task);
}
