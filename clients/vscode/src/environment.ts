// The set-up of a private Python environment, from the wheel inside the extension, as the user sees it.
import { existsSync, statSync } from "node:fs";
import { mkdir, writeFile } from "node:fs/promises";
import { homedir } from "node:os";
import * as path from "node:path";
import * as vscode from "vscode";
import { isExecutable } from "./executables";
import { type Failure, install, program, type Stage } from "./installer";
import { candidates } from "./pythons";
import { fromSetting } from "./settings";
import { say, showError } from "./text";

// In megabytes, on Linux x64.
const DOWNLOAD = 70;
const DISK = 400;

const ADVICE: Record<Failure, [string, string]> = {
  noPython: [
    "Python 3.11 以降が見つかりません。この OS 用の .vsix なら Python は不要です。または、Python を入れるか、設定 seigo.pythonPath に場所を書いてください。",
    "No Python 3.11 or later was found. The .vsix for this system needs none. Otherwise install Python, or set seigo.pythonPath.",
  ],
  noVenv: [
    "Python の環境を作れませんでした。Debian や Ubuntu では python3-venv を入れてください。",
    "Python could not make an environment. On Debian or Ubuntu, install python3-venv.",
  ],
  noWheels: [
    "見つかった Python には、対応していないライブラリがあります。少し前の版の 64 ビット Python を入れるか、この OS 用の .vsix を使ってください。",
    "A library has no wheel for any Python that was found. Install a slightly older 64-bit Python, or the .vsix for this system.",
  ],
  noNetwork: [
    "ライブラリをダウンロードできませんでした。ネットワークやプロキシの設定を確かめてください。",
    "The libraries could not be downloaded. Check the network and proxy settings.",
  ],
  noSpace: [`ディスクに約 ${DISK} MB の空きが必要です。`, `The set-up needs about ${DISK} MB of free disk.`],
  other: ["ライブラリをインストールできませんでした。", "The libraries could not be installed."],
};

/** With the share of the whole that lies behind it, in per cent. */
function describe(stage: Stage): [string, number] {
  switch (stage.name) {
    case "python":
      return [say("1/4 Python を探しています", "1/4 Looking for Python"), 0];
    case "environment":
      return [say(`2/4 Python ${stage.version} の環境を作っています`, `2/4 Preparing Python ${stage.version}`), 5];
    case "download": {
      const [done, all] = [Math.round(stage.megabytes), Math.round(Math.max(stage.megabytes, DOWNLOAD))];
      const text = say(`3/4 ダウンロード中（${done} / 約 ${all} MB）`, `3/4 Downloading (${done} of about ${all} MB)`);
      return [`${text} ${stage.library}`, 15 + (65 * done) / all];
    }
    case "install":
      return [say("4/4 インストールしています", "4/4 Installing"), 80];
  }
}

export class Environment {
  readonly wheel: string | undefined;
  isInstalling = false;
  private readonly storage: string;
  private readonly folder: string;
  private readonly folderForStore = path.join(homedir(), ".seigo", "environment");
  /** The file that marks a complete set-up. Its name tells two builds of one version apart. */
  private readonly finished: string;

  constructor(
    private readonly context: vscode.ExtensionContext,
    private readonly log: vscode.OutputChannel,
  ) {
    const { version } = context.extension.packageJSON as { version: string };
    const wheel = context.asAbsolutePath(`wheel/seigo-${version}-py3-none-any.whl`);
    this.wheel = existsSync(wheel) ? wheel : undefined;
    this.storage = context.globalStorageUri.fsPath;
    this.folder = path.join(this.storage, "environment");
    this.finished = `seigo-${version}-${this.wheel ? statSync(wheel).size : 0}`;
  }

  /** The server, if this build of it has been set up completely. */
  server(): string | undefined {
    return [this.folder, this.folderForStore]
      .filter((folder) => existsSync(path.join(folder, this.finished)))
      .map((folder) => program(folder, "seigo-ls"))
      .find(isExecutable);
  }

  async ask(): Promise<boolean> {
    const setUp = say("セットアップ", "Set up");
    const question = say(
      `Seigo を使うには、専用の Python 環境が必要です。約 ${DOWNLOAD} MB を一度だけダウンロードし、ディスクを約 ${DISK} MB 使います。`,
      `Seigo needs a Python environment of its own: one download of about ${DOWNLOAD} MB, and about ${DISK} MB of disk.`,
    );
    const answer = this.isInstalling ? undefined : await vscode.window.showInformationMessage(question, setUp);
    return answer === setUp && !this.isInstalling;
  }

  /** Resolves to whether there is a server now. On failure it says what to do. */
  async install(): Promise<boolean> {
    const cancelling = new AbortController();
    this.context.subscriptions.push({ dispose: () => cancelling.abort() }); // pip must not outlive the window
    const title = say("Seigo のセットアップ", "Setting up Seigo");
    const options = { location: vscode.ProgressLocation.Notification, title, cancellable: true };
    this.isInstalling = true;
    try {
      await vscode.window.withProgress(options, (progress, token) => {
        token.onCancellationRequested(() => cancelling.abort());
        let shown = 0;
        return this.build(cancelling.signal, (stage) => {
          const [message, share] = describe(stage);
          progress.report({ message, increment: Math.max(share - shown, 0) });
          shown = Math.max(share, shown);
        });
      });
      return true;
    } catch (error) {
      if (!cancelling.signal.aborted) {
        showError(error, this.log);
      }
      return false;
    } finally {
      this.isInstalling = false;
    }
  }

  private async build(signal: AbortSignal, onStage: (stage: Stage) => void): Promise<void> {
    await mkdir(this.storage, { recursive: true });
    const chosen = fromSetting("pythonPath");
    const outcome = await install({
      wheel: this.wheel ?? "",
      pythons: chosen ? [[chosen]] : candidates(),
      folder: this.folder,
      folderForStore: this.folderForStore,
      cwd: this.storage,
      signal,
      onStage,
      onOutput: (line) => this.log.appendLine(line),
    });
    if ("failure" in outcome) {
      const retry = say("やり直すには、ステータスバーの「正誤」をクリックします。", " To try again, click 正誤 in the status bar.");
      throw new Error(say(...ADVICE[outcome.failure]) + retry);
    }
    await writeFile(path.join(outcome.folder, this.finished), "");
  }
}
