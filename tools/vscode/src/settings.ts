// What the user has configured.

import * as vscode from "vscode";

import { findProgram } from "./program";

export const SECTION = "doblock";

/** Each is both the editor's language id and the value of `--lang`. */
export const LANGUAGES = ["doblock", "pcs", "dtr2", "blocky", "l2021"];

/** The absolute path of the program. If there is none, says so to the user. */
export function executable(extensionFolder: string): string | undefined {
  const program = findProgram({
    chosen: vscode.workspace.getConfiguration(SECTION).get("path", ""),
    extensionFolder,
    workspaceFolders: (vscode.workspace.workspaceFolders ?? []).map((folder) => folder.uri.fsPath),
    isTrusted: vscode.workspace.isTrusted,
    searchPath: process.env.PATH ?? "",
    isWindows: process.platform === "win32",
  });
  if (program === undefined) {
    void offerSettings(
      vscode.l10n.t(
        "Could not find doblock outside the open folder. Give its full path in the settings.",
      ),
    );
  }
  return program;
}

export async function offerSettings(message: string): Promise<void> {
  if (await vscode.window.showErrorMessage(message, vscode.l10n.t("Open Settings"))) {
    await vscode.commands.executeCommand("workbench.action.openSettings", `${SECTION}.path`);
  }
}

export function localeArguments(): string[] {
  const setting = vscode.workspace.getConfiguration(SECTION).get<string>("locale", "auto");
  const tag = setting === "auto" ? vscode.env.language : setting;
  return ["--locale", tag.startsWith("pt") ? "pt" : "en"];
}
