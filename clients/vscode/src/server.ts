// Starts and stops the language server, and keeps what it says of each document.
import * as vscode from "vscode";
import { ExecuteCommandRequest, type LanguageClient, State } from "vscode-languageclient/node";
import { createClient, hasCommand } from "./client";
import { Environment } from "./environment";
import { locateServer } from "./locate";
import { isEnabled } from "./settings";
import { say, showError } from "./text";
import { toServer } from "./uris";

export type Phase = "off" | "starting" | "needsSetUp" | "settingUp" | "running" | "failed";

export interface Fault {
  message: string;
  uri?: string;
  line?: number;
}

/** The notification `seigo/status`. */
export interface Standing {
  uri: string;
  state: "checked" | "off" | "excluded" | "failed";
  faults: Fault[];
  /** The editor's settings that a settings file overrules. */
  overruled?: Fault[];
  /** The file's real encoding, if it was opened in another. */
  encoding?: string;
}

const STOP_WITHIN = 10_000; // milliseconds

export class Server {
  phase: Phase = "starting";
  /** Once the workspace has been checked, each new server takes up its closed files again. */
  followsWorkspace = false;
  private client: LanguageClient | undefined;
  private queue = Promise.resolve();
  private readonly standings = new Map<string, Standing>();
  private readonly log = vscode.window.createOutputChannel("Seigo", { log: true });
  private readonly environment: Environment;
  private readonly changed = new vscode.EventEmitter<void>();
  readonly onDidChange = this.changed.event;

  constructor(private readonly context: vscode.ExtensionContext) {
    this.environment = new Environment(context, this.log);
    const closing = vscode.workspace.onDidCloseTextDocument(({ uri }) => this.standings.delete(toServer(uri)));
    context.subscriptions.push(this.log, this.changed, closing);
  }

  standing(document: vscode.TextDocument): Standing | undefined {
    return this.standings.get(toServer(document.uri));
  }

  has(command: string): boolean {
    return hasCommand(this.client, command);
  }

  /** Runs one of the server's commands. If it cannot, the error says why. */
  async run<Result>(command: string, ...args: unknown[]): Promise<Result> {
    await this.queue;
    if (!this.client?.isRunning()) {
      throw new Error(
        say(
          "Seigo は動いていません。ステータスバーの「正誤」をクリックしてください。",
          "Seigo is not running. Click 正誤 in the status bar.",
        ),
      );
    }
    if (!this.has(command)) {
      throw new Error(say("このコマンドには、新しい seigo-ls が必要です。", "This command needs a newer seigo-ls."));
    }
    return (await this.client.sendRequest(ExecuteCommandRequest.type, { command, arguments: args })) as Result;
  }

  /** Restarts take turns, so that two servers never run at once. */
  restart(): Promise<void> {
    this.queue = this.queue
      .then(() => this.stop())
      .then(() => this.start())
      .catch((error: unknown) => {
        this.log.error(String(error));
        this.enter("failed");
        showError(error, this.log);
      });
    return this.queue;
  }

  async stop(): Promise<void> {
    const client = this.client;
    this.client = undefined;
    await client?.dispose(STOP_WITHIN).catch(() => undefined); // it may have died already
  }

  private enter(phase: Phase): void {
    this.phase = phase;
    if (phase !== "running") {
      this.standings.clear();
    }
    this.changed.fire();
  }

  private async setUp(): Promise<void> {
    if (!(await this.environment.ask())) {
      return;
    }
    this.enter("settingUp");
    if (await this.environment.install()) {
      await this.restart();
    } else if (this.phase === "settingUp") {
      this.enter("needsSetUp");
    }
  }

  private async start(): Promise<void> {
    if (!isEnabled()) {
      return this.enter("off");
    }
    this.enter("starting");
    const command = await locateServer(this.context, this.environment, this.log);
    if (!command) {
      this.enter(this.environment.isInstalling ? "settingUp" : "needsSetUp");
      return void this.setUp();
    }
    const client = (this.client = createClient(command, this.log));
    client.onDidChangeState(({ newState }) => {
      if (this.client === client) {
        this.enter(newState === State.Running ? "running" : newState === State.Starting ? "starting" : "failed");
        if (newState === State.Running && this.followsWorkspace) {
          this.run("seigo.followWorkspace").catch((error: unknown) => this.log.error(String(error)));
        }
      }
    });
    client.onNotification("seigo/status", (standing: Standing) => {
      this.standings.set(standing.uri, standing);
      this.changed.fire();
    });
    await client.start().catch(() => this.enter("failed")); // the client has told the user
    this.changed.fire();
  }
}
