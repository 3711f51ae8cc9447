// The Pythons that a set-up may try, in order.
import { readdirSync } from "node:fs";
import * as path from "node:path";
import { onPath } from "./executables";

/** A program and its first arguments. */
export type Command = [string, ...string[]];

const VERSIONS = ["3.14", "3.13", "3.12", "3.11"];

/** Where installers put Python, which PATH often lacks. */
function usualFolders(): string[] {
  const local = process.env.LOCALAPPDATA;
  if (process.platform !== "win32" || !local) {
    return process.platform === "darwin" ? ["/opt/homebrew/bin", "/usr/local/bin"] : [];
  }
  const store = path.join(local, "Microsoft", "WindowsApps");
  const installed = path.join(local, "Programs", "Python");
  try {
    return [store, ...readdirSync(installed).map((name) => path.join(installed, name))];
  } catch {
    return [store];
  }
}

export function candidates(): Command[] {
  const folders = usualFolders();
  const names = ["python3", "python", "py", ...VERSIONS.map((version) => `python${version}`)];
  const programs = new Set(names.flatMap((name) => onPath(name, folders)));
  const launcher = onPath("py", folders)[0];
  return [
    ...[...programs].map((program): Command => [program]),
    ...(launcher ? VERSIONS.map((version): Command => [launcher, `-${version}`]) : []),
  ];
}
