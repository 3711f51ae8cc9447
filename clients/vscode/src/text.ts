// What the extension says to the user.
import * as vscode from "vscode";

/** The text in the editor's language. */
export function say(japanese: string, english: string): string {
  return vscode.env.language.startsWith("ja") ? japanese : english;
}

export function inform(japanese: string, english: string): void {
  void vscode.window.showInformationMessage(say(japanese, english));
}

/** Its message alone, with a button for the log if there is one. */
export function showError(error: unknown, log?: vscode.OutputChannel): void {
  // A notification would take [text](target) in a path for a link.
  const message = (error instanceof Error ? error.message : String(error)).replaceAll("](", "] (");
  const buttons = log ? [say("ログを見る", "Show log")] : [];
  void vscode.window.showErrorMessage(message, ...buttons).then((choice) => choice && log?.show());
}
