// URIs as the server knows them.
import * as vscode from "vscode";

const CELL = "vscode-notebook-cell";
/** In a remote window a cell's URI names the remote machine, which the server would take for a file server. */
let remote = "";

export function toServer(uri: vscode.Uri): string {
  if (uri.scheme !== CELL || !vscode.env.remoteName) {
    return uri.toString();
  }
  remote = uri.authority;
  return uri.with({ authority: "" }).toString();
}

export function fromServer(text: string): vscode.Uri {
  const uri = vscode.Uri.parse(text);
  return uri.scheme === CELL && remote ? uri.with({ authority: remote }) : uri;
}
