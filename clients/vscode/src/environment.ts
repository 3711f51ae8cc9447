// A private Python environment, set up from the wheel inside the extension.
import { execFile } from "node:child_process";
import { existsSync } from "node:fs";
import { mkdir, readdir, writeFile } from "node:fs/promises";
import * as path from "node:path";
import { promisify } from "node:util";
import * as vscode from "vscode";
import { ENDING, fromSetting, isExecutable, onPath } from "./executables";
import { say } from "./text";

const run = promisify(execFile);
const IS_NEW_ENOUGH = "import sys; sys.exit(sys.version_info < (3, 11))";

export class Environment {
  private readonly storage: string;
  private readonly folder: string;
  private readonly finished: string;
  private isInstalling = false;

  constructor(
    private readonly context: vscode.ExtensionContext,
    private readonly log: vscode.OutputChannel,
  ) {
    const { version } = context.extension.packageJSON as { version: string };
    this.storage = context.globalStorageUri.fsPath;
    this.folder = path.join(this.storage, "environment");
    this.finished = path.join(this.folder, `seigo-${version}`);
  }

  private program(name: string): string {
    return path.join(this.folder, process.platform === "win32" ? "Scripts" : "bin", name + ENDING);
  }

  /** The server, if this version of it has been set up completely. */
  server(): string | undefined {
    const server = this.program("seigo-ls");
    return existsSync(this.finished) && isExecutable(server) ? server : undefined;
  }

  /** Asks, sets up, and on failure says what to do. Resolves to whether there is a server now. */
  async offer(): Promise<boolean> {
    const setUp = say("セットアップ", "Set up");
    const question = say(
      "Seigo を使うには、専用の Python 環境が必要です。ライブラリを一度だけダウンロードします。",
      "Seigo needs a Python environment of its own. Its libraries are downloaded once.",
    );
    const answer = this.isInstalling ? undefined : await vscode.window.showInformationMessage(question, setUp);
    if (answer !== setUp || this.isInstalling) {
      return false;
    }
    this.isInstalling = true;
    const title = say("Seigo をセットアップしています…", "Setting up Seigo…");
    const location = vscode.ProgressLocation.Notification;
    const advice = await vscode.window.withProgress({ location, title }, () =>
      this.install()
        .catch(String)
        .finally(() => (this.isInstalling = false)),
    );
    if (advice) {
      const showLog = say("ログを見る", "Show log");
      void vscode.window.showErrorMessage(advice, showLog).then((choice) => choice && this.log.show());
    }
    return !advice;
  }

  private async succeeds(program: string, ...args: string[]): Promise<boolean> {
    try {
      await run(program, ["-I", ...args], { cwd: this.storage, maxBuffer: 1 << 24 });
      return true;
    } catch (error) {
      const { message, stdout } = error as { message: string; stdout?: string };
      this.log.appendLine(`${message}\n${stdout ?? ""}`);
      return false;
    }
  }

  private async findPython(): Promise<string | undefined> {
    const chosen = fromSetting("pythonPath");
    const names = ["python3", "python", "py", "python3.13", "python3.12", "python3.11"];
    for (const python of chosen ? [chosen] : names.flatMap(onPath)) {
      if (await this.succeeds(python, "-c", IS_NEW_ENOUGH)) {
        return python;
      }
    }
    return undefined;
  }

  /** Resolves to advice if it fails. */
  private async install(): Promise<string | undefined> {
    await mkdir(this.storage, { recursive: true });
    const python = await this.findPython();
    if (!python) {
      return say(
        "Python 3.11 以降が見つかりません。python.org からインストールするか、設定 seigo.pythonPath に場所を入れて、「Seigo: 再起動」を実行してください。",
        "No Python 3.11 or later was found. Install it from python.org or set seigo.pythonPath, then run “Seigo: Restart”.",
      );
    }
    if (!(await this.succeeds(python, "-m", "venv", "--clear", this.folder))) {
      return say(
        "Python の環境を作れませんでした。Debian や Ubuntu では python3-venv を入れてから、「Seigo: 再起動」を実行してください。",
        "Python could not make an environment. On Debian or Ubuntu install python3-venv, then run “Seigo: Restart”.",
      );
    }
    const wheels = this.context.asAbsolutePath("wheel");
    const files = (await readdir(wheels)).map((name) => path.join(wheels, name));
    if (!(await this.succeeds(this.program("python"), "-m", "pip", "install", "--quiet", ...files))) {
      return say(
        "ライブラリをインストールできませんでした。ネットワークやプロキシの設定を確かめて、「Seigo: 再起動」を実行してください。",
        "The libraries could not be installed. Check the network and proxy settings, then run “Seigo: Restart”.",
      );
    }
    await writeFile(this.finished, "");
    return undefined;
  }
}
