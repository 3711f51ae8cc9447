// What the extension says to the user.
import * as vscode from "vscode";

/** Chooses the text in the language that `seigo.language` is set to, or else in VS Code's own. */
export function say(japanese: string, english: string): string {
  const language = vscode.workspace.getConfiguration("seigo", null).get<string>("language") || vscode.env.language;
  return String(language).startsWith("ja") ? japanese : english;
}

export function inform(japanese: string, english: string): void {
  void vscode.window.showInformationMessage(say(japanese, english));
}

/** A notification would take [text](target) in a path for a link. */
export function withoutLinks(message: string): string {
  return message.replaceAll("](", "] (");
}

/** Its message alone, with a button for the log if there is one. */
export function showError(error: unknown, log?: vscode.OutputChannel): void {
  const message = withoutLinks(error instanceof Error ? error.message : String(error));
  const buttons = log ? [say("ログを見る", "Show log")] : [];
  void vscode.window.showErrorMessage(message, ...buttons).then((choice) => choice && log?.show());
}
