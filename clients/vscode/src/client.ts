// The language client, and where it departs from the library's defaults.
import { homedir } from "node:os";
import * as vscode from "vscode";
import { LanguageClient, RevealOutputChannelOn, type StaticFeature } from "vscode-languageclient/node";
import { checkedLanguages, SCHEMES } from "./settings";
import { say, showError } from "./text";
import { fromServer, toServer } from "./uris";

const CAPABILITIES: StaticFeature = {
  fillClientCapabilities(capabilities) {
    // The library pulls diagnostics only for tabs, which the commit box and a notebook's cells are not.
    delete capabilities.textDocument?.diagnostic;
    capabilities.experimental = { seigoStatus: true, seigoReopen: true };
  },
  initialize() {},
  getState: () => ({ kind: "static" }),
  clear() {},
};

/** The library would show each step of one failure in a notification of its own, in English. */
class QuietClient extends LanguageClient {
  private hasComplained = false;

  override error(message: string, data?: unknown, showNotification?: boolean | "force"): void {
    super.error(message, data, false);
    if (showNotification === "force" && !this.hasComplained) {
      this.hasComplained = true;
      const stopped = say(
        "Seigo のサーバーが動きません。やり直すには、ステータスバーの「正誤」をクリックします。",
        "Seigo's server does not run. To try again, click 正誤 in the status bar.",
      );
      showError(stopped, this.outputChannel);
    }
  }
}

/** An older server, on PATH, lacks some commands. */
export function hasCommand(client: LanguageClient | undefined, command: string): boolean {
  return client?.initializeResult?.capabilities.executeCommandProvider?.commands.includes(command) ?? false;
}

/** Tells the server the languages of closed files. An older one would call these keys unknown. */
function forServer(client: LanguageClient, section: object): object {
  if (hasCommand(client, "seigo.followWorkspace")) {
    return { ...section, associations: vscode.workspace.getConfiguration("files").get("associations") };
  }
  return Object.fromEntries(Object.entries(section).filter(([key]) => key !== "disabledLanguages"));
}

export function createClient(command: string, log: vscode.LogOutputChannel): LanguageClient {
  const languages = checkedLanguages();
  const client: LanguageClient = new QuietClient(
    "seigo",
    "Seigo",
    { command, args: ["--stdio"], options: { cwd: homedir() } },
    {
      documentSelector: SCHEMES.flatMap((scheme) => languages.map((language) => ({ scheme, language }))),
      uriConverters: { code2Protocol: toServer, protocol2Code: fromServer },
      outputChannel: log,
      revealOutputChannelOn: RevealOutputChannelOn.Never, // its notifications hold stack traces
      initializationFailedHandler: () => false, // without one, the library shows the error too
      middleware: {
        workspace: {
          // The change may be the very one that is stopping the server.
          didChangeConfiguration: (sections, next) => (client.isRunning() ? next(sections) : Promise.resolve()),
          async configuration(params, token, next) {
            const sections = await next(params, token);
            return Array.isArray(sections) ? sections.map((each: unknown) => each && forServer(client, each)) : sections;
          },
        },
      },
    },
  );
  client.registerFeature(CAPABILITIES);
  return client;
}
