// Offers to reopen a file that VS Code has read in the wrong encoding.
import * as path from "node:path";
import * as vscode from "vscode";
import type { Server } from "./server";
import { say, showError, withoutLinks } from "./text";

/** VS Code has these names for the encodings that the server reports. It has no ISO-2022-JP. */
const ENCODINGS: Record<string, string> = {
  Shift_JIS: "shiftjis",
  "EUC-JP": "eucjp",
  "UTF-8": "utf8",
  "UTF-16LE": "utf16le",
  "UTF-16BE": "utf16be",
};

type OpenAs = (uri: vscode.Uri, options: { encoding: string }) => Thenable<vscode.TextDocument>;

function unsupported(name: string): string {
  return say(
    `VS Code は ${name} に対応していません。ほかのエディターで UTF-8 に変換してください。`,
    `VS Code cannot read ${name}. Convert the file to UTF-8 with another editor.`,
  );
}

export async function reopen(server: Server, document: vscode.TextDocument): Promise<void> {
  const name = server.standing(document)?.encoding;
  if (!name) {
    return;
  }
  const encoding = ENCODINGS[name];
  if (!encoding) {
    throw new Error(unsupported(name));
  }
  if (document.isDirty) {
    throw new Error(
      say(
        "文字化けしたまま保存すると、元の文章が失われます。編集を元に戻してから開き直してください。",
        "Saving the garbled text would destroy the original. Undo your edits, and then reopen the file.",
      ),
    );
  }
  if ("encoding" in document) {
    await (vscode.workspace.openTextDocument as OpenAs)(document.uri, { encoding });
  } else {
    // Before VS Code 1.100, only the user can choose an encoding.
    await vscode.window.showTextDocument(document);
    await vscode.commands.executeCommand("workbench.action.editor.changeEncoding");
  }
}

async function offer(server: Server, document: vscode.TextDocument, name: string): Promise<void> {
  const file = withoutLinks(path.basename(document.fileName));
  const message = say(
    `${file} は ${name} のファイルです。文字化けしているため、Seigo はチェックしていません。`,
    `${file} is in ${name}. It is garbled here, so Seigo does not check it. `,
  );
  if (!ENCODINGS[name]) {
    return void vscode.window.showWarningMessage(message + unsupported(name));
  }
  if (await vscode.window.showWarningMessage(message, say(`${name} で開き直す`, `Reopen as ${name}`))) {
    await reopen(server, document);
  }
}

/** Makes the offer once each time that a visible file turns out to be garbled. */
export function offerReopening(server: Server): vscode.Disposable {
  const offered = new WeakSet<vscode.TextDocument>();
  const look = () => {
    for (const { document } of vscode.window.visibleTextEditors) {
      const standing = server.standing(document);
      if (standing?.encoding && !offered.has(document)) {
        offered.add(document);
        offer(server, document, standing.encoding).catch(showError);
      } else if (standing && !standing.encoding) {
        offered.delete(document);
      }
    }
  };
  return vscode.Disposable.from(server.onDidChange(look), vscode.window.onDidChangeVisibleTextEditors(look));
}
