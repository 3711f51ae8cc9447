import { homedir } from "node:os";
import * as vscode from "vscode";
import { LanguageClient, State } from "vscode-languageclient/node";
import { Environment } from "./environment";
import { fromSetting, isExecutable, onPath } from "./executables";
import { say } from "./text";

const SCHEMES = ["file", "untitled", "vscode-scm", "vscode-notebook-cell"];
const RESTARTING_KEYS = ["enable", "languages", "serverPath"];

class Seigo {
  private client: LanguageClient | undefined;
  private queue = Promise.resolve();
  private readonly log = vscode.window.createOutputChannel("Seigo", { log: true });
  private readonly status = vscode.window.createStatusBarItem(vscode.StatusBarAlignment.Right);
  private readonly environment: Environment;

  constructor(context: vscode.ExtensionContext) {
    this.environment = new Environment(context, this.log);
    this.status.name = "Seigo";
    context.subscriptions.push(this.log, this.status);
  }

  /** Restarts take turns, so that two servers never run at once. */
  restart(): Promise<void> {
    this.queue = this.queue
      .then(() => this.stop())
      .then(() => this.start())
      .catch((error: unknown) => {
        this.log.error(String(error));
        this.show("failed");
      });
    return this.queue;
  }

  async stop(): Promise<void> {
    const client = this.client;
    this.client = undefined;
    await client?.dispose().catch(() => undefined); // it may have died already
  }

  private show(state: "on" | "off" | "starting" | "failed"): void {
    const [icon, tooltip] = {
      on: ["check", say("Seigo はオンです", "Seigo is on")],
      off: ["circle-slash", say("Seigo はオフです", "Seigo is off")],
      starting: ["loading~spin", say("Seigo を起動しています", "Seigo is starting")],
      failed: ["warning", say("Seigo は動いていません。クリックで再起動", "Seigo is not running. Click to restart")],
    }[state];
    this.status.text = `$(${icon}) 正誤`;
    this.status.tooltip = tooltip;
    this.status.command = state === "failed" ? "seigo.restart" : "seigo.toggle";
    this.status.show();
  }

  private findServer(): string | undefined {
    const chosen = fromSetting("serverPath");
    if (chosen && !isExecutable(chosen)) {
      void vscode.window.showErrorMessage(
        say(
          "設定 seigo.serverPath の場所に、実行できるファイルがありません。直すか、空にしてください。",
          "The setting seigo.serverPath names no executable file. Correct it, or empty it.",
        ),
      );
      return undefined;
    }
    const server = chosen ?? onPath("seigo-ls")[0] ?? this.environment.server();
    if (!server) {
      void this.environment.offer().then((isReady) => (isReady ? this.restart() : undefined));
    }
    return server;
  }

  private async start(): Promise<void> {
    const settings = vscode.workspace.getConfiguration("seigo");
    if (!settings.get<boolean>("enable")) {
      return this.show("off");
    }
    const command = this.findServer();
    if (!command) {
      return this.show("failed");
    }
    const languages = settings.get<string[]>("languages") ?? [];
    const documentSelector = SCHEMES.flatMap((scheme) => languages.map((language) => ({ scheme, language })));
    const client = new LanguageClient(
      "seigo",
      "Seigo",
      { command, args: ["--stdio"], options: { cwd: homedir() } },
      { documentSelector, outputChannel: this.log },
    );
    client.onDidChangeState(({ newState }) => {
      if (this.client === client) {
        this.show(newState === State.Running ? "on" : newState === State.Starting ? "starting" : "failed");
      }
    });
    this.client = client;
    await client.start();
  }
}

async function toggle(): Promise<void> {
  const settings = vscode.workspace.getConfiguration("seigo");
  const isGlobal = settings.inspect("enable")?.workspaceValue === undefined;
  await settings.update("enable", !settings.get<boolean>("enable"), isGlobal);
}

let seigo: Seigo | undefined;

export async function activate(context: vscode.ExtensionContext): Promise<void> {
  const running = (seigo = new Seigo(context));
  context.subscriptions.push(
    vscode.commands.registerCommand("seigo.restart", () => running.restart()),
    vscode.commands.registerCommand("seigo.toggle", toggle),
    vscode.workspace.onDidGrantWorkspaceTrust(() => running.restart()),
    vscode.workspace.onDidChangeConfiguration((change) => {
      if (RESTARTING_KEYS.some((key) => change.affectsConfiguration(`seigo.${key}`))) {
        void running.restart();
      }
    }),
  );
  await running.restart();
}

export async function deactivate(): Promise<void> {
  await seigo?.stop();
}
