// What the user has configured.

import * as vscode from "vscode";

export const SECTION = "doblock";

/** Each is both the editor's language id and the value of `--lang`. */
export const LANGUAGES = ["doblock", "pcs", "dtr2", "blocky", "l2021"];

export function executable(): string {
  const path = vscode.workspace.getConfiguration(SECTION).get("path", "").trim();
  return path === "" ? "doblock" : path;
}

export function localeArguments(): string[] {
  const setting = vscode.workspace.getConfiguration(SECTION).get<string>("locale", "auto");
  const tag = setting === "auto" ? vscode.env.language : setting;
  return ["--locale", tag.startsWith("pt") ? "pt" : "en"];
}
