// Builds a .vsix. With --server FOLDER --target PLATFORM it carries that frozen server (release/build.py
// makes one). Otherwise it carries the wheel, for any platform.
import { execFileSync } from "node:child_process";
import { copyFileSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import * as path from "node:path";
import { parseArgs } from "node:util";
import { createVSIX } from "@vscode/vsce";
import { build } from "esbuild";

const text = { type: "string" };
const { server, target, out = "seigo.vsix" } = parseArgs({ options: { server: text, target: text, out: text } }).values;
if (!server !== !target) throw new Error("--server and --target go together");

// VS Code shows a listing's pictures only from the web, so they need a published commit.
const { GITHUB_SERVER_URL: host, GITHUB_REPOSITORY: repository, GITHUB_SHA: commit } = process.env;
const published = host && repository && commit ? `${host}/${repository}/raw/${commit}/` : undefined;

const stage = mkdtempSync(path.join(tmpdir(), "seigo-vsix-"));
const copy = (from, to = from) => copyFollowingLinks(from, path.join(stage, to));
try {
  for (const name of ["package.json", "media"]) copy(name);
  copy("../../LICENSE", "LICENSE");
  copy("../../docs/images/vscode.png", "media/fix.png");
  const listing = readFileSync("README.md", "utf-8");
  const picture = /^(!\[.*\]\()\.\.\/\.\.\/(.*\n\n)/gm;
  writeFileSync(path.join(stage, "README.md"), listing.replace(picture, published ? `$1${published}$2` : ""));
  if (server) {
    copy(server, "server");
  } else {
    const python = process.env.PYTHON ?? (process.platform === "win32" ? "python" : "python3");
    const wheel = ["wheel", "--quiet", "--no-deps", "--wheel-dir", path.join(stage, "wheel"), "../.."];
    execFileSync(python, ["-m", "pip", ...wheel], { stdio: "inherit" });
  }
  const { metafile } = await build({
    entryPoints: ["src/extension.ts"],
    outfile: path.join(stage, "dist/extension.js"),
    bundle: true,
    minify: true,
    metafile: true,
    platform: "node",
    external: ["vscode"],
  });
  writeFileSync(path.join(stage, "dist/LICENSES.txt"), licences(Object.keys(metafile.inputs)));
  writeFileSync(path.join(stage, ".vscodeignore"), ""); // all that is staged is meant
  await createVSIX({
    cwd: stage,
    packagePath: path.resolve(out),
    target,
    dependencies: false,
    allowMissingRepository: true,
    // The search for secrets would read the whole model.
    allowPackageAllSecrets: true,
    allowPackageEnvFile: true,
  });
} finally {
  rmSync(stage, { recursive: true, force: true });
}

/** A .vsix cannot hold links, and the macOS build has them. In some versions of Node, cpSync keeps nested ones. */
function copyFollowingLinks(from, to) {
  if (statSync(from).isDirectory()) {
    for (const name of readdirSync(from)) copyFollowingLinks(path.join(from, name), path.join(to, name));
  } else {
    mkdirSync(path.dirname(to), { recursive: true });
    copyFileSync(from, to);
  }
}

/** Return the licences of the packages that these source files belong to. */
function licences(files) {
  const folders = new Set(files.flatMap((file) => file.match(/.*node_modules\/(@[^/]+\/)?[^/]+/)?.[0] ?? []));
  return [...folders]
    .map((folder) => {
      const name = readdirSync(folder).find((each) => /^licen[cs]e/i.test(each));
      if (!name) throw new Error(`${folder} has no licence file`);
      return `# ${folder.split("node_modules/").at(-1)}\n\n${readFileSync(path.join(folder, name), "utf-8")}`;
    })
    .join("\n\n");
}
