// Installs the wheel in a new environment, with the first Python that its libraries have wheels for.
import { spawn } from "node:child_process";
import { rm } from "node:fs/promises";
import * as path from "node:path";
import { createInterface } from "node:readline";
import { ENDING } from "./executables";
import type { Command } from "./pythons";

export type Stage =
  | { name: "python" }
  | { name: "environment" | "install"; version: string }
  | { name: "download"; version: string; library: string; megabytes: number };

export type Failure = "noPython" | "noVenv" | "noWheels" | "noNetwork" | "noSpace" | "other";

export interface Job {
  wheel: string;
  pythons: Command[];
  folder: string;
  /** Windows hides from other programs what the Microsoft Store's Python writes under AppData. */
  folderForStore: string;
  cwd: string;
  signal: AbortSignal;
  onStage(stage: Stage): void;
  onOutput(line: string): void;
}

const DESCRIBE = [
  "import os, sys, sysconfig",
  "sys.version_info < (3, 11) and sys.exit('Python 3.11 or later is needed')",
  "print('Python', '%d.%d' % sys.version_info[:2], sysconfig.get_platform(), ascii(os.path.realpath(sys.base_prefix)))",
].join("; ");
// Few users have a compiler. ipadic has no wheel, and needs none.
const PIP = ["-m", "pip", "install", "--only-binary=:all:", "--no-binary=ipadic", "--no-input"];
const QUIETLY = ["--progress-bar=off", "--disable-pip-version-check", "--retries=2"];
const FETCHED = /^\s*(?:Downloading|Using cached) (?:\S*\/)?([^\s/-]+)-\S*(?:whl|gz) \(([\d.]+) ([kM])B\)/;
// Pip finds "no matching distribution" without a network too, so the order counts.
const CAUSES: [Failure, RegExp][] = [
  ["noSpace", /No space left|Errno 28|WinError 112/],
  ["noNetwork", /Retry\(total=0|Could not fetch URL|Max retries exceeded|ReadTimeoutError/],
  ["noWheels", /No matching distribution|ResolutionImpossible|requires a different Python/],
];
/** If every Python fails, the first of these that befell one is reported. */
const MOST_USEFUL: Failure[] = ["noVenv", "other", "noWheels"];

export function program(folder: string, name: string): string {
  return path.join(folder, process.platform === "win32" ? "Scripts" : "bin", name + ENDING);
}

/** With its children, as venv and pip both start some. */
function kill(pid: number): void {
  if (process.platform === "win32") {
    const taskkill = path.join(process.env.SystemRoot ?? "C:\\Windows", "System32", "taskkill.exe");
    spawn(taskkill, ["/pid", String(pid), "/t", "/f"], { windowsHide: true }).on("error", () => undefined);
  } else {
    try {
      process.kill(-pid, "SIGKILL");
    } catch {
      // It has just ended.
    }
  }
}

async function run(job: Job, [python, ...first]: Command, args: string[], onLine?: (line: string) => void) {
  job.signal.throwIfAborted();
  const child = spawn(python, [...first, "-I", "-u", ...args], {
    cwd: job.cwd,
    detached: process.platform !== "win32",
    windowsHide: true,
    stdio: ["ignore", "pipe", "pipe"],
  });
  const lines: string[] = [];
  for (const input of [child.stdout, child.stderr]) {
    createInterface({ input }).on("line", (line) => {
      lines.push(line);
      job.onOutput(line);
      onLine?.(line);
    });
  }
  const stop = () => child.pid && kill(child.pid);
  job.signal.addEventListener("abort", stop);
  child.on("error", (error) => job.onOutput(error.message));
  const status = await new Promise((resolve) => child.on("close", resolve));
  job.signal.removeEventListener("abort", stop);
  job.signal.throwIfAborted();
  return { succeeded: status === 0, output: lines.join("\n") };
}

async function installWith(job: Job, python: Command, version: string, folder: string): Promise<Failure | undefined> {
  job.onStage({ name: "environment", version });
  const made = await run(job, python, ["-m", "venv", "--clear", folder]);
  let megabytes = 0;
  const follow = (line: string) => {
    const [, library, size, unit] = FETCHED.exec(line) ?? [];
    if (library) {
      megabytes += Number(size) / (unit === "k" ? 1000 : 1);
      job.onStage({ name: "download", version, library, megabytes });
    } else if (line.startsWith("Installing collected packages")) {
      job.onStage({ name: "install", version });
    }
  };
  if (made.succeeded) {
    job.onStage({ name: "download", version, library: "", megabytes });
  }
  const last = made.succeeded ? await run(job, [program(folder, "python")], [...PIP, ...QUIETLY, job.wheel], follow) : made;
  const [cause] = CAUSES.find(([, pattern]) => pattern.test(last.output)) ?? [];
  return last.succeeded ? undefined : (cause ?? (made.succeeded ? "other" : "noVenv"));
}

/** Rejects if it is cancelled. Unless it succeeds, it leaves nothing behind. */
export async function install(job: Job): Promise<{ folder: string } | { failure: Failure }> {
  const failures = new Map<string, Failure>(); // one Python goes by many names
  for (const python of job.pythons) {
    job.onStage({ name: "python" });
    const { output } = await run(job, python, ["-c", DESCRIBE]);
    const [identity, version] = /^Python (3\.\d+) \S+ ['"].*/m.exec(output) ?? [];
    if (!identity || !version || failures.has(identity)) {
      continue;
    }
    const folder = /WindowsApps/i.test(identity) ? job.folderForStore : job.folder;
    let failure: Failure | undefined = "other";
    try {
      failure = await installWith(job, python, version, folder);
    } finally {
      if (failure) {
        await rm(folder, { recursive: true, force: true, maxRetries: 5 });
      }
    }
    if (!failure) {
      return { folder };
    }
    if (!MOST_USEFUL.includes(failure)) {
      return { failure }; // no other Python would fare better
    }
    failures.set(identity, failure);
  }
  return { failure: MOST_USEFUL.find((each) => [...failures.values()].includes(each)) ?? "noPython" };
}
