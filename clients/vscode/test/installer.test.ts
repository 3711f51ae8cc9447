// The set-up, against shell scripts that play Python.
import assert from "node:assert/strict";
import fs, { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import * as path from "node:path";
import { test, type TestContext } from "node:test";
import { install, type Job, type Stage } from "../src/installer";
import { candidates, type Command } from "../src/pythons";

const NO_WHEELS = `echo 'ERROR: No matching distribution found for onnxruntime>=1.19' >&2; exit 1`;
const OFFLINE = `echo 'WARNING: Retrying (Retry(total=0, connect=None)) after connection broken' >&2; ${NO_WHEELS}`;
const WORKS = `
  echo '  Downloading numpy-2.0.0-cp311-cp311-any.whl.metadata (60 kB)'
  echo 'Downloading numpy-2.0.0-cp311-cp311-any.whl (19.5 MB)'
  echo '  Using cached some/folder/ipadic-1.0.0.tar.gz (500 kB)'
  echo 'Installing collected packages: numpy, ipadic'`;

function bench(t: TestContext) {
  const root = mkdtempSync(path.join(tmpdir(), "seigo-"));
  t.after(() => rmSync(root, { recursive: true }));
  const stages: Stage[] = [];
  const job = (pythons: Command[], more: Partial<Job> = {}): Job => ({
    wheel: "seigo.whl",
    pythons,
    folder: path.join(root, "environment"),
    folderForStore: path.join(root, "home"),
    cwd: root,
    signal: new AbortController().signal,
    onStage: (stage) => stages.push(stage),
    onOutput() {},
    ...more,
  });
  const python = (name: string, version: string, pip: string, { prefix = "/usr", venv = "true" } = {}): Command => {
    const script = `#!/bin/sh
      case "$3 $4" in
        "-m venv") mkdir -p "$6/bin" && cp "$0" "$6/bin/python" && ${venv};;
        "-m pip") ${pip};;
        *) ${version ? `echo "Python ${version} any '${prefix}'"` : "echo 'Python was not found'; exit 49"};;
      esac`;
    writeFileSync(path.join(root, name), script, { mode: 0o755 });
    return [path.join(root, name)];
  };
  const tried = () => stages.flatMap((stage) => (stage.name === "environment" ? [stage.version] : []));
  return { root, stages, job, python, tried };
}

void test("it reports each stage, and adds up the downloads", async (t) => {
  const { job, python, stages } = bench(t);
  assert.deepEqual(await install(job([python("a", "3.12", WORKS)])), { folder: job([]).folder });
  assert.deepEqual(stages, [
    { name: "python" },
    { name: "environment", version: "3.12" },
    { name: "download", version: "3.12", library: "", megabytes: 0 },
    { name: "download", version: "3.12", library: "numpy", megabytes: 19.5 },
    { name: "download", version: "3.12", library: "ipadic", megabytes: 20 },
    { name: "install", version: "3.12" },
  ]);
});

void test("it moves on from a Python that is missing, is a stub, or has no wheels or no venv", async (t) => {
  const { root, job, python, tried } = bench(t);
  const pythons: Command[] = [
    [path.join(root, "missing")],
    python("stub", "", WORKS),
    python("new", "3.15", NO_WHEELS),
    python("same", "3.15", NO_WHEELS),
    python("bare", "3.13", WORKS, { venv: "false" }),
    python("good", "3.12", WORKS),
    python("spare", "3.11", WORKS),
  ];
  assert.deepEqual(await install(job(pythons)), { folder: job([]).folder });
  assert.deepEqual(tried(), ["3.15", "3.13", "3.12"]);
});

void test("a failure has its cause, and leaves nothing", async (t) => {
  const { job, python } = bench(t);
  const good = python("good", "3.11", WORKS);
  const cases = {
    noPython: [python("stub", "", WORKS)],
    noWheels: [python("new", "3.15", NO_WHEELS)],
    noVenv: [python("bare", "3.13", WORKS, { venv: "false" })],
    noNetwork: [python("offline", "3.12", OFFLINE), good],
    noSpace: [python("full", "3.12", "echo '[Errno 28] No space left on device'; exit 1"), good],
    other: [python("odd", "3.12", "exit 1")],
  };
  for (const [failure, pythons] of Object.entries(cases)) {
    assert.deepEqual(await install(job(pythons)), { failure });
    assert.ok(!existsSync(job([]).folder));
  }
});

void test("cancelling ends pip and its children, and tries no other Python", { timeout: 60_000 }, async (t) => {
  const { job, python, tried } = bench(t);
  const cancelling = new AbortController();
  // The child holds the output open, so the set-up cannot end while it lives.
  const pythons = [python("slow", "3.12", "sleep 100 & echo waiting; wait"), python("good", "3.11", WORKS)];
  const onOutput = (line: string) => line === "waiting" && cancelling.abort();
  await assert.rejects(install(job(pythons, { signal: cancelling.signal, onOutput })), { name: "AbortError" });
  assert.deepEqual(tried(), ["3.12"]);
  assert.ok(!existsSync(job([]).folder));
});

void test("the Microsoft Store's Python gets an environment outside AppData", async (t) => {
  const { job, python } = bench(t);
  const store = python("store", "3.12", WORKS, { prefix: "C:/Program Files/WindowsApps/PythonSoftwareFoundation" });
  const { folderForStore } = job([]);
  assert.deepEqual(await install(job([store])), { folder: folderForStore });
  assert.equal(readFileSync(path.join(folderForStore, "bin/python"), "utf-8"), readFileSync(store[0], "utf-8"));
});

void test("on Windows it finds the Store's alias, which is off PATH and refuses stat, and the launcher", (t) => {
  const { root } = bench(t);
  const [alias, launcher] = ["Microsoft/WindowsApps/python3", "Programs/Python/Launcher/py"].map((name) => {
    mkdirSync(path.dirname(path.join(root, name)), { recursive: true });
    writeFileSync(path.join(root, name), "");
    return path.join(root, name);
  });
  const { platform, env } = process;
  t.after(() => Object.defineProperties(process, { platform: { value: platform }, env: { value: env } }));
  Object.defineProperties(process, { platform: { value: "win32" }, env: { value: { PATH: "", LOCALAPPDATA: root } } });
  t.mock.method(fs, "statSync", () => assert.fail("EACCES"));
  assert.deepEqual(candidates().slice(0, 4), [[alias], [launcher], [launcher, "-3.14"], [launcher, "-3.13"]]);
  t.mock.restoreAll();
});
