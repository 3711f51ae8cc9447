// The settings that the extension reads itself. The server asks for the others.
import { homedir } from "node:os";
import * as path from "node:path";
import * as vscode from "vscode";
import { onPath } from "./executables";

export const SCHEMES = ["file", "untitled", "vscode-scm", "vscode-notebook-cell"];
export const RESTARTING_KEYS = [
  ...["enable", "languages", "disabledLanguages", "serverPath"].map((key) => `seigo.${key}`),
  "files.associations",
];

const settings = () => vscode.workspace.getConfiguration("seigo");

export function isEnabled(): boolean {
  return settings().get("enable", true);
}

export function disabledLanguages(): string[] {
  return settings().get("disabledLanguages", []);
}

export function checkedLanguages(): string[] {
  const disabled = disabledLanguages();
  return settings()
    .get<string[]>("languages", [])
    .filter((language) => !disabled.includes(language));
}

/** In the workspace's settings if they have the key, as they would overrule the user's. */
async function change(key: string, value: unknown): Promise<void> {
  await settings().update(key, value, settings().inspect(key)?.workspaceValue === undefined);
}

export function toggle(): Promise<void> {
  return change("enable", !isEnabled());
}

export async function toggleLanguage(language: string): Promise<void> {
  const listed = settings().get<string[]>("languages", []);
  const disabled = disabledLanguages();
  if (disabled.includes(language)) {
    await change("disabledLanguages", disabled.filter((each) => each !== language));
  } else if (listed.includes(language)) {
    await change("disabledLanguages", [...disabled, language]);
  }
  if (!listed.includes(language)) {
    await change("languages", [...listed, language]);
  }
}

/** The executable that a setting names. An untrusted workspace has no say in it. */
export function fromSetting(key: "serverPath" | "pythonPath"): string | undefined {
  const trusted = vscode.workspace.isTrusted;
  const value = trusted ? settings().get<string>(key) : settings().inspect<string>(key)?.globalValue;
  if (!value) {
    return undefined;
  }
  if (path.basename(value) === value) {
    return onPath(value)[0] ?? path.join(homedir(), value);
  }
  const workspace = trusted ? vscode.workspace.workspaceFolders?.[0]?.uri.fsPath : undefined;
  return path.resolve(workspace ?? homedir(), value.replace(/^~(?=[/\\])/, homedir()));
}
