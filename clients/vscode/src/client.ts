// The language client, and where it departs from the library's defaults.
import { homedir } from "node:os";
import type * as vscode from "vscode";
import { LanguageClient, RevealOutputChannelOn, type StaticFeature } from "vscode-languageclient/node";
import { checkedLanguages, SCHEMES } from "./settings";
import { fromServer, toServer } from "./uris";

const CAPABILITIES: StaticFeature = {
  fillClientCapabilities(capabilities) {
    // The library pulls diagnostics only for tabs, which the commit box and a notebook's cells are not.
    delete capabilities.textDocument?.diagnostic;
    capabilities.experimental = { seigoStatus: true };
  },
  initialize() {},
  getState: () => ({ kind: "static" }),
  clear() {},
};

/** The server would call this key unknown. */
function withoutOwnKey(section: unknown): unknown {
  return section && Object.fromEntries(Object.entries(section).filter(([key]) => key !== "disabledLanguages"));
}

export function createClient(command: string, log: vscode.LogOutputChannel): LanguageClient {
  const languages = checkedLanguages();
  const client: LanguageClient = new LanguageClient(
    "seigo",
    "Seigo",
    { command, args: ["--stdio"], options: { cwd: homedir() } },
    {
      documentSelector: SCHEMES.flatMap((scheme) => languages.map((language) => ({ scheme, language }))),
      uriConverters: { code2Protocol: toServer, protocol2Code: fromServer },
      outputChannel: log,
      revealOutputChannelOn: RevealOutputChannelOn.Never, // its notifications hold stack traces
      middleware: {
        workspace: {
          // The change may be the very one that is stopping the server.
          didChangeConfiguration: (sections, next) => (client.isRunning() ? next(sections) : Promise.resolve()),
          async configuration(params, token, next) {
            const sections = await next(params, token);
            return Array.isArray(sections) ? sections.map(withoutOwnKey) : sections;
          },
        },
      },
    },
  );
  client.registerFeature(CAPABILITIES);
  return client;
}
