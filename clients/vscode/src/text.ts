import * as vscode from "vscode";

/** The text in the editor's language. */
export function say(japanese: string, english: string): string {
  return vscode.env.language.startsWith("ja") ? japanese : english;
}
