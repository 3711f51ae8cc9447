// A project in Restricted Mode: the findings of closed files, the menu of fixes, and the notices.
// Each check builds on those before it.
import assert from "node:assert/strict";
import { renameSync, rmSync, writeFileSync } from "node:fs";
import * as path from "node:path";

export const trusted = false;

export const checks = {
  async "a setting that seigo.toml overrules is told"({ editor }) {
    await editor.open("甲.md");
    await editor.notice(/sensitivity = "normal" が優先される/).waitFor();
    await editor.command("Clear All Notifications");
  },

  async "the menu fixes all, says what it leaves, and turns a kind of check off"({ editor }) {
    await editor.open("日程.md");
    await editor.squiggles("warning", 2);
    await editor.actions();
    await editor.picture("menu.png");
    await editor.choose("確実な誤字をすべて直す（1件。ほかの1件は残ります）");
    await editor.squiggles("warning", 1);
    await editor.save();
    await editor.command("Fix All Sure Typos");
    await editor.notice("Findings left to review: 1.").waitFor();
    await editor.actions();
    await editor.choose("このプロジェクトでは「日付」を指摘しない");
    await editor.squiggles("warning", 0);
    await editor.command("Clear All Notifications");
  },

  async "a typo at the end of a bullet is marked without a save"({ editor, page }) {
    await editor.open("箇条.md");
    await editor.press("Control+End");
    await page.keyboard.insertText("用意してくだい");
    await editor.squiggles("warning", 1);
  },

  async "a garbled file is reopened from its notice"({ editor, page }) {
    await editor.open("手紙.txt", "Garbled");
    const button = editor.notice("Shift_JIS").getByRole("button", { name: "Reopen as Shift_JIS" });
    await button.waitFor();
    await editor.picture("garbled.png");
    assert.equal(await page.locator(".notification-list-item").count(), 1);
    await button.click();
    await page.locator(".view-line", { hasText: "お世話になっております" }).waitFor();
    await editor.status();
  },

  async "closed files stay listed, and an open notebook is listed once"({ editor, page, workspace }) {
    await editor.closeAll();
    for (const name of ["日程.md", "箇条.md"]) rmSync(path.join(workspace, name));
    await editor.command("Check the Workspace");
    await editor.notice("警告は 4 件です").waitFor();
    await editor.warnings(4);
    await editor.picture("workspace.png");
    await editor.command("Toggle Panel Visibility");
    for (const name of ["甲.md", "計算.ipynb"]) {
      await editor.open(name);
      await page.locator(".squiggly-warning").first().waitFor();
      await editor.hover();
      await editor.warnings(4);
      await editor.closeAll();
      await editor.warnings(4);
    }
  },

  async "their findings follow a deletion, a new name and a language that is switched off"({ editor, page, workspace }) {
    rmSync(path.join(workspace, "甲.md"));
    await editor.warnings(3);
    renameSync(path.join(workspace, "乙.md"), path.join(workspace, "丁.md"));
    await editor.command("Problems: Focus on Problems View");
    const row = (name) => page.locator(".markers-panel .monaco-list-row", { hasText: name });
    await row("丁.md").waitFor();
    await row("乙.md").waitFor({ state: "detached" });
    await editor.open("丙.txt");
    await editor.command("Toggle for This Language");
    await editor.status("Off for plaintext");
    await editor.warnings(2);
    // The panel is drawn later than the status bar.
    await row("丙.txt").waitFor({ state: "detached" });
    await row("丁.md").waitFor();
  },

  async "several wrong settings make one notice, and the extension follows seigo.language"({ editor, page, workspace }) {
    await editor.command("Clear All Notifications");
    const settings = { "seigo.language": "ja", "seigo.prh": ["無い.yml"], "seigo.dictionaries": ["無い.txt"] };
    writeFileSync(path.join(workspace, ".vscode/settings.json"), JSON.stringify(settings));
    await editor.open("丁.md", "設定の誤り");
    await editor.notice("無い.yml").waitFor();
    await editor.picture("faults.png");
    assert.equal(await page.locator(".notification-list-item", { hasText: "無い." }).count(), 1);
    assert.match(await editor.notice("無い.yml").innerText(), /無い\.txt/);
  },

  async "a server that cannot start makes one notice"({ editor, page, scratch }) {
    await editor.command("Clear All Notifications");
    const server = path.join(scratch, "broken-server");
    writeFileSync(server, "#!/bin/sh\nexit 1\n", { mode: 0o755 });
    writeFileSync(path.join(scratch, "data/Machine/settings.json"), JSON.stringify({ "seigo.serverPath": server }));
    await editor.notice("サーバーが動きません").waitFor();
    await editor.status("停止中");
    assert.equal(await page.locator(".notification-list-item").count(), 1);
  },
};
