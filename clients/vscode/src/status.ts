// The status bar: whether the active text is checked, and one click to change that.
import * as vscode from "vscode";
import type { Fault, Server } from "./server";
import { checkedLanguages, disabledLanguages, SCHEMES } from "./settings";
import { say } from "./text";

interface Look {
  icon: string;
  label?: string;
  tooltip: string;
  click?: [command: string, ...args: unknown[]];
}

const BUSY = "loading~spin";

function off(label: string, command: string): Look {
  return { icon: "circle-slash", label, tooltip: say("クリックでオンにします", "Click to switch on"), click: [command] };
}

function notChecked(tooltip: string, click?: Look["click"]): Look {
  return { icon: "dash", label: say("対象外", "Not checked"), tooltip, click };
}

function wrongSettings(faults: Fault[]): Look {
  const { uri, line = 0 } = faults.find((fault) => fault.uri) ?? {};
  const selection = new vscode.Range(line, 0, line, 0);
  return {
    icon: "warning",
    label: say("設定の誤り", "Wrong settings"),
    tooltip: faults.map((fault) => fault.message).join("\n"),
    click: uri ? ["vscode.open", vscode.Uri.parse(uri), { selection }] : ["seigo.openSettings"],
  };
}

/** Undefined where all is well. */
function ofDocument(server: Server, document: vscode.TextDocument): Look | undefined {
  const language = document.languageId;
  if (!SCHEMES.includes(document.uri.scheme)) {
    return notChecked(say("この種類の文書はチェックしません", "Seigo does not check this kind of document"));
  }
  if (disabledLanguages().includes(language)) {
    return off(say(`${language} はオフ`, `Off for ${language}`), "seigo.toggleLanguage");
  }
  if (!checkedLanguages().includes(language)) {
    const tooltip = say(`${language} は設定 seigo.languages にありません`, `${language} is not in seigo.languages`);
    return notChecked(tooltip, ["workbench.action.openSettings", "seigo.languages"]);
  }
  const standing = server.standing(document);
  switch (standing?.state) {
    case undefined: // an older server never says
      return server.has("seigo.switchDocument")
        ? { icon: BUSY, tooltip: say("チェックしています", "Checking"), click: ["seigo.toggle"] }
        : undefined;
    case "off":
      return off(say("このファイルはオフ", "Off for this file"), "seigo.toggleFile");
    case "excluded":
      return notChecked(say("設定 exclude が、このファイルを除いています", "The setting exclude leaves this file out"));
    case "failed":
      if (standing.encoding) {
        return { ...wrongSettings(standing.faults), label: say("文字化け", "Garbled"), click: ["seigo.reopen"] };
      }
      return { ...wrongSettings(standing.faults), icon: "error", label: say("チェックできません", "Check failed") };
    case "checked":
      return standing.faults.length ? wrongSettings(standing.faults) : undefined;
  }
}

function lookOf(server: Server, document: vscode.TextDocument | undefined): Look {
  switch (server.phase) {
    case "off":
      return off(say("オフ", "Off"), "seigo.toggle");
    case "starting":
      return { icon: BUSY, tooltip: say("Seigo を起動しています", "Seigo is starting") };
    case "needsSetUp":
      return {
        icon: "cloud-download",
        label: say("未セットアップ", "Not set up"),
        tooltip: say("クリックでセットアップします", "Click to set up"),
        click: ["seigo.restart"],
      };
    case "settingUp":
      return { icon: BUSY, label: say("セットアップ中", "Setting up"), tooltip: "Seigo", click: ["notifications.showList"] };
    case "failed":
      return {
        icon: "error",
        label: say("停止中", "Not running"),
        tooltip: say("クリックで再起動します", "Click to restart"),
        click: ["seigo.restart"],
      };
    case "running": {
      const overruled = (document && server.standing(document)?.overruled) ?? [];
      const on = say("Seigo はオンです。クリックでオフにします", "Seigo is on. Click to switch off");
      const tooltip = [on, ...overruled.map((each) => each.message)].join("\n");
      return (document && ofDocument(server, document)) ?? { icon: "check", tooltip, click: ["seigo.toggle"] };
    }
  }
}

export function showStatus(server: Server): vscode.Disposable {
  const item = vscode.window.createStatusBarItem(vscode.StatusBarAlignment.Right);
  item.name = "Seigo";
  const update = () => {
    const { icon, label, tooltip, click } = lookOf(server, vscode.window.activeTextEditor?.document);
    const isFault = icon === "warning" || icon === "error";
    item.text = `$(${icon}) 正誤${label ? `: ${label}` : ""}`;
    item.tooltip = tooltip;
    item.command = click && { title: tooltip, command: click[0], arguments: click.slice(1) };
    item.backgroundColor = isFault ? new vscode.ThemeColor(`statusBarItem.${icon}Background`) : undefined;
  };
  update();
  item.show();
  return vscode.Disposable.from(
    item,
    server.onDidChange(update),
    vscode.workspace.onDidChangeConfiguration((change) => change.affectsConfiguration("seigo.language") && update()),
    vscode.window.onDidChangeActiveTextEditor(update),
    vscode.workspace.onDidOpenTextDocument(update), // also when a document's language changes
  );
}
