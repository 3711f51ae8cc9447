// Which server to start: the chosen one, the one inside, the one on PATH, or the one that was set up.
import { execFile } from "node:child_process";
import { chmodSync, existsSync } from "node:fs";
import * as path from "node:path";
import { promisify } from "node:util";
import * as vscode from "vscode";
import type { Environment } from "./environment";
import { ENDING, isExecutable, onPath } from "./executables";
import { fromSetting } from "./settings";
import { say } from "./text";

/** It does not on a system older than the one that built it. */
async function runs(server: string, log: vscode.LogOutputChannel): Promise<boolean> {
  try {
    if (!isExecutable(server)) {
      chmodSync(server, 0o755); // some ways of copying an extension lose the bit
    }
    await promisify(execFile)(server, ["--version"], { windowsHide: true });
    return true;
  } catch (error) {
    log.error(String(error));
    return false;
  }
}

/** Undefined if one has to be set up. Where that cannot help, it throws, with advice. */
export async function locateServer(
  context: vscode.ExtensionContext,
  environment: Environment,
  log: vscode.LogOutputChannel,
): Promise<string | undefined> {
  const chosen = fromSetting("serverPath");
  if (chosen && !isExecutable(chosen)) {
    throw new Error(
      say(
        "設定 seigo.serverPath の場所に、実行できるファイルがありません。直すか、空にしてください。",
        "The setting seigo.serverPath names no executable file. Correct it, or empty it.",
      ),
    );
  }
  if (chosen) {
    return chosen;
  }
  const bundled = context.asAbsolutePath(path.join("server", `seigo-ls${ENDING}`));
  if (existsSync(bundled) && (await runs(bundled, log))) {
    return bundled;
  }
  const other = onPath("seigo-ls")[0] ?? environment.server();
  if (!other && !environment.wheel) {
    throw new Error(
      say(
        "内蔵のサーバーは、このコンピューターでは動きません。代わりに、Python を使う seigo.vsix をインストールしてください。",
        "The server inside this extension does not run on this machine. Install seigo.vsix, which uses Python, instead.",
      ),
    );
  }
  return other;
}
