import { accessSync, constants, statSync } from "node:fs";
import { homedir } from "node:os";
import * as path from "node:path";
import * as vscode from "vscode";

export const ENDING = process.platform === "win32" ? ".exe" : "";

export function isExecutable(file: string): boolean {
  try {
    accessSync(file, constants.X_OK);
    return statSync(file).isFile();
  } catch {
    return false;
  }
}

/** Relative entries of PATH are passed over: they could lead into an untrusted workspace. */
export function onPath(name: string): string[] {
  return (process.env.PATH ?? "")
    .split(path.delimiter)
    .filter((folder) => path.isAbsolute(folder))
    .map((folder) => path.join(folder, name.endsWith(ENDING) ? name : name + ENDING))
    .filter(isExecutable);
}

/** The executable that a setting names. An untrusted workspace has no say in it. */
export function fromSetting(key: "serverPath" | "pythonPath"): string | undefined {
  const settings = vscode.workspace.getConfiguration("seigo");
  const trusted = vscode.workspace.isTrusted;
  const value = trusted ? settings.get<string>(key) : settings.inspect<string>(key)?.globalValue;
  if (!value) {
    return undefined;
  }
  if (path.basename(value) === value) {
    return onPath(value)[0] ?? path.join(homedir(), value);
  }
  const workspace = trusted ? vscode.workspace.workspaceFolders?.[0]?.uri.fsPath : undefined;
  return path.resolve(workspace ?? homedir(), value.replace(/^~(?=[/\\])/, homedir()));
}
