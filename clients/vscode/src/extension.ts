import * as vscode from "vscode";
import { registerCommands } from "./commands";
import { offerReopening } from "./reopening";
import { Server } from "./server";
import { RESTARTING_KEYS } from "./settings";
import { showStatus } from "./status";

let running: Server | undefined;

export function activate(context: vscode.ExtensionContext): void {
  const server = (running = new Server(context));
  context.subscriptions.push(
    showStatus(server),
    offerReopening(server),
    ...registerCommands(context, server),
    vscode.workspace.onDidGrantWorkspaceTrust(() => server.restart()),
    vscode.workspace.onDidChangeConfiguration((change) => {
      if (RESTARTING_KEYS.some((key) => change.affectsConfiguration(key))) {
        void server.restart();
      }
    }),
  );
  void server.restart();
}

export async function deactivate(): Promise<void> {
  await running?.stop();
}
