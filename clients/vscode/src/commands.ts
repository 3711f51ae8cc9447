// The palette's commands. The server's own take arguments, and so have other ids.
import { existsSync } from "node:fs";
import { appendFile, mkdir, readFile } from "node:fs/promises";
import * as path from "node:path";
import * as vscode from "vscode";
import type { Diagnostic } from "vscode-languageclient";
import { reopen } from "./reopening";
import type { Server } from "./server";
import { checkedLanguages, SCHEMES, toggle, toggleLanguage } from "./settings";
import { inform, say, showError } from "./text";
import { toServer } from "./uris";

function activeEditor(): vscode.TextEditor {
  if (!vscode.window.activeTextEditor) {
    throw new Error(say("先に文書を開いてください。", "Open a document first."));
  }
  return vscode.window.activeTextEditor;
}

/** The active editor, if the server has its text. */
function servedEditor(): vscode.TextEditor {
  const editor = activeEditor();
  if (!SCHEMES.includes(editor.document.uri.scheme) || !checkedLanguages().includes(editor.document.languageId)) {
    throw new Error(say("この文書はチェックの対象外です。", "Seigo does not check this document."));
  }
  return editor;
}

async function fixAll(server: Server): Promise<void> {
  const uri = toServer(servedEditor().document.uri);
  const count = await server.run<number>("seigo.applySureFixes", uri);
  const left = server.has("seigo.countUnsure") ? await server.run<number>("seigo.countUnsure", uri) : 0;
  const done = count
    ? say(`確実な誤字を ${count} 件直しました。`, `Sure typos fixed: ${count}.`)
    : say("確実に直せる誤字はありません。", "There is no sure fix to make.");
  const rest = say(`確認の必要な指摘が ${left} 件残っています。`, ` Findings left to review: ${left}.`);
  void vscode.window.showInformationMessage(left ? done + rest : done);
}

async function checkAllFiles(server: Server): Promise<void> {
  if (!vscode.workspace.workspaceFolders?.length) {
    throw new Error(say("先にフォルダーを開いてください。", "Open a folder first."));
  }
  await server.run("seigo.checkWorkspace");
  server.followsWorkspace = true;
  await vscode.commands.executeCommand("workbench.panel.markers.view.focus");
}

/** Of the dictionaries that hold for the active document, or else for the first folder. */
async function pickDictionary(server: Server, title: string) {
  const active = vscode.window.activeTextEditor;
  const owner = active ? toServer(active.document.uri) : "untitled:";
  const found = await server.run<Record<string, string>>("seigo.listDictionaries", owner);
  const kinds = [
    ["workspace", say("ワークスペースの辞書", "Workspace dictionary"), "seigo.addToWorkspaceDictionary"],
    ["user", say("ユーザー辞書", "User dictionary"), "seigo.addToUserDictionary"],
  ] as const;
  const items = kinds.flatMap(([name, label, adding]) => {
    const file = found[name] && vscode.Uri.parse(found[name]);
    return file ? [{ label, description: file.fsPath, file, owner, adding }] : [];
  });
  return vscode.window.showQuickPick(items, { title });
}

async function addSelectedWord(server: Server): Promise<void> {
  const editor = vscode.window.activeTextEditor;
  const selected = editor?.document.getText(editor.selection).trim();
  if (selected && /[\r\n]/.test(selected)) {
    throw new Error(say("1 行の中の語を選んでください。", "Select a word within one line."));
  }
  const prompt = say("辞書に追加する語", "The word to add to a dictionary");
  const word = selected || (await vscode.window.showInputBox({ prompt }))?.trim();
  const dictionary = word && (await pickDictionary(server, say(`「${word}」の追加先`, `Add 「${word}」 to`)));
  if (dictionary) {
    await server.run(dictionary.adding, dictionary.owner, word);
  }
}

async function openDictionary(server: Server): Promise<void> {
  const { file } = (await pickDictionary(server, say("辞書を開く", "Open a dictionary"))) ?? {};
  if (file && !existsSync(file.fsPath)) {
    await mkdir(path.dirname(file.fsPath), { recursive: true });
    await appendFile(file.fsPath, "");
  }
  if (file) {
    await vscode.window.showTextDocument(file);
  }
}

async function reviewIgnored(server: Server): Promise<void> {
  const editor = servedEditor();
  const uri = toServer(editor.document.uri);
  const ignored = await server.run<{ diagnostic: Diagnostic; fingerprint: string }[]>("seigo.listIgnored", uri);
  if (!ignored.length) {
    return inform("この文書に、無視している指摘はありません。", "No finding is ignored in this document.");
  }
  const items = ignored.map(({ diagnostic: { message, range }, fingerprint }) => {
    const line = editor.document.lineAt(range.start.line);
    return {
      label: typeof message === "string" ? message : message.value,
      description: say(`${line.lineNumber + 1} 行目`, `line ${line.lineNumber + 1}`),
      detail: line.text.slice(Math.max(range.start.character - 15, 0), range.end.character + 25),
      place: line.range,
      fingerprint,
    };
  });
  const chosen = await vscode.window.showQuickPick(items, {
    title: say("無視している指摘", "Ignored findings"),
    placeHolder: say("元に戻すものを選んでください", "Choose those to show again"),
    canPickMany: true,
    matchOnDetail: true,
    onDidSelectItem: (item) => editor.revealRange((item as (typeof items)[number]).place),
  });
  for (const { fingerprint } of chosen ?? []) {
    await server.run("seigo.restoreFinding", uri, fingerprint);
  }
}

async function toggleFile(server: Server): Promise<void> {
  const { document } = servedEditor();
  await server.run("seigo.switchDocument", toServer(document.uri), server.standing(document)?.state === "off");
}

/** As a new text, so that it is whole again the next time. */
async function openSample(context: vscode.ExtensionContext): Promise<void> {
  const content = await readFile(context.asAbsolutePath("media/sample.md"), "utf-8");
  const document = await vscode.workspace.openTextDocument({ language: "markdown", content });
  await vscode.window.showTextDocument(document, vscode.ViewColumn.Beside);
}

export function registerCommands(context: vscode.ExtensionContext, server: Server): vscode.Disposable[] {
  const commands: Record<string, () => Thenable<unknown>> = {
    restart: () => {
      server.followsWorkspace = false;
      return server.restart();
    },
    reopen: () => reopen(server, activeEditor().document),
    toggle,
    toggleFile: () => toggleFile(server),
    toggleLanguage: () => toggleLanguage(activeEditor().document.languageId),
    fixAll: () => fixAll(server),
    checkAllFiles: () => checkAllFiles(server),
    addSelectedWord: () => addSelectedWord(server),
    openDictionary: () => openDictionary(server),
    reviewIgnored: () => reviewIgnored(server),
    openSample: () => openSample(context),
    openSettings: () => vscode.commands.executeCommand("workbench.action.openSettings", `@ext:${context.extension.id}`),
  };
  return Object.entries(commands).map(([name, command]) =>
    vscode.commands.registerCommand(`seigo.${name}`, async () => {
      try {
        await command();
      } catch (error) {
        showError(error);
      }
    }),
  );
}
