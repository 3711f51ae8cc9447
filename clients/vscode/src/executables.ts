// Finding programs on the machine.
import { accessSync, constants, lstatSync, statSync } from "node:fs";
import * as path from "node:path";

export const ENDING = process.platform === "win32" ? ".exe" : "";

export function isExecutable(file: string): boolean {
  try {
    if (process.platform === "win32") {
      return !lstatSync(file).isDirectory(); // stat is refused on a Microsoft Store app's alias
    }
    accessSync(file, constants.X_OK);
    return statSync(file).isFile();
  } catch {
    return false;
  }
}

/** Relative entries of PATH are passed over: they could lead into an untrusted workspace. */
export function onPath(name: string, otherFolders: string[] = []): string[] {
  return [...(process.env.PATH ?? "").split(path.delimiter), ...otherFolders]
    .filter((folder) => path.isAbsolute(folder))
    .map((folder) => path.join(folder, name.endsWith(ENDING) ? name : name + ENDING))
    .filter(isExecutable);
}
