// A writer's day, with the .vsix that carries its server.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import * as path from "node:path";

export const trusted = true;

const read = (...parts) => readFileSync(path.join(...parts), "utf-8");

/**
 * Puts a cursor on each of two like lines. Seigo takes only one for the place of typing, so the other
 * is a control: its squiggle shows that the text is faulty, and that it has been checked.
 */
async function twoCursors(editor, name, ...moves) {
  await editor.open(name);
  await editor.press("Control+Home");
  await editor.command("Add Cursor Below");
  await editor.page.locator(".statusbar-item", { hasText: "2 selections" }).waitFor();
  await editor.press(...moves);
}

export const checks = {
  async "the walkthrough opens a sample, which is checked"({ editor, page }) {
    await editor.status();
    await editor.command("Open Walkthrough");
    await editor.pick("Seigo をはじめる");
    const picture = page.locator(".getting-started-media img");
    await picture.evaluate((image) => image.decode());
    await page.locator(".getting-started-step").getByText("Open the sample").click();
    await page.locator(".squiggly-warning").first().waitFor();
  },

  async "quick fixes replace, insert, delete and add a word"({ editor }) {
    await editor.open("下書き.md");
    await editor.squiggles("warning", 4);
    await editor.squiggles("hint", 1);
    const titles = ["に置き換える", "を挿入する", "を削除する", "ワークスペースの辞書に追加する"];
    for (const [done, title] of titles.entries()) {
      await editor.actions();
      if (done === 0) await editor.picture("vscode.png");
      await editor.choose(title);
      await editor.squiggles("warning", 3 - done);
    }
    await editor.save();
  },

  async "the squiggle covers the word, the hover says each thing once, and the title has the words around"({ editor, page }) {
    await editor.open("誤字.md");
    await editor.squiggles("warning", 1);
    const FONT_SIZE = 17;
    assert.ok((await editor.firstWarning()).width > 1.5 * FONT_SIZE);
    const hover = await editor.hover();
    assert.equal(hover.match(/「をを」→「を」/g)?.length, 1, hover);
    assert.doesNotMatch(hover, /\\/);
    await editor.actions();
    const title = await page.locator(".action-widget .monaco-list-row", { hasText: "削除" }).first().innerText();
    assert.match(title, /鍵をを机の → 鍵を机の/);
    await editor.press("Escape");
  },

  async "switching off from the status bar shows no error"({ editor, page }) {
    await editor.open("誤字.md");
    await editor.statusItem.click();
    await editor.status("Off");
    await editor.squiggles("warning", 0);
    await editor.command("オン・オフの切り替え / Toggle");
    await editor.squiggles("warning", 1);
    assert.equal(await page.locator(".notification-list-item .codicon-error").count(), 0);
  },

  async "a file and a language are switched off and on"({ editor }) {
    await editor.open("誤字.md");
    const labels = { "Toggle for This File": "Off for this file", "Toggle for This Language": "Off for markdown" };
    for (const [command, label] of Object.entries(labels)) {
      await editor.command(command);
      await editor.status(label);
      await editor.squiggles("warning", 0);
      await editor.statusItem.click();
      await editor.status();
      await editor.squiggles("warning", 1);
    }
  },

  async "the status bar has no tick for a text that is not checked"({ editor }) {
    await editor.open("対象外.bat", "Not checked");
    await editor.open("除外.md", "Not checked");
  },

  async "kana being composed in mid-sentence are not marked"({ editor, page }) {
    await twoCursors(editor, "変換.md", "ArrowRight");
    const input = await page.context().newCDPSession(page);
    const compose = () => input.send("Input.imeSetComposition", { text: "を", selectionStart: 1, selectionEnd: 1 });
    assert.equal(await editor.firstSquiggles("warning", compose), 1);
    await input.send("Input.insertText", { text: "を" });
    await editor.squiggles("warning", 2);
  },

  async "an opening bracket is not marked while its line is typed"({ editor, page }) {
    await twoCursors(editor, "括弧.md", "End");
    assert.equal(await editor.firstSquiggles("hint", () => page.keyboard.insertText("「また来てください。")), 1);
    await editor.save();
    await editor.squiggles("hint", 2);
  },

  async "auto-save leaves unfinished text unmarked, and saving by hand does not"({ editor, page, workspace }) {
    await twoCursors(editor, "自動保存.txt", "End");
    assert.equal(await editor.firstSquiggles("warning", () => page.keyboard.insertText("しまs")), 1);
    await editor.saved();
    assert.match(read(workspace, "自動保存.txt"), /しまs/);
    await editor.hover();
    assert.equal(await page.locator(".squiggly-warning").count(), 1);
    await editor.save();
    await editor.squiggles("warning", 2);
  },

  async "fix-all on save takes the typo just typed"({ editor, page, workspace }) {
    await editor.open("保存.rst");
    await editor.press("Control+End");
    await page.keyboard.insertText("鍵をを机");
    await page.locator(".tab.dirty").waitFor();
    await editor.save();
    assert.equal(read(workspace, "保存.rst"), "鍵を机");
  },

  async "with a wrong key checking goes on, and the status bar leads to its line"({ editor, page }) {
    await editor.closeAll();
    await page.locator(".explorer-folders-view").getByText("別冊").click();
    await editor.open("付録.md", "Wrong settings");
    await editor.squiggles("warning", 1); // the valid key protects the other typo
    await editor.statusItem.click();
    await page.locator(".tab.active", { hasText: "seigo.toml" }).waitFor();
    await page.locator(".statusbar-item", { hasText: "Ln 2, Col 1" }).waitFor();
    await page.locator(".squiggly-error").first().waitFor();
    for (const [keys, errors] of [["Control+Shift+k", 0], ["Control+z", 1], ["Control+Shift+k", 0]]) {
      await editor.command("Clear All Notifications");
      await editor.press(keys);
      await editor.save();
      await page.locator(".squiggly-error").first().waitFor({ state: errors ? "attached" : "detached" });
      if (errors) await editor.notice("sensitivty").waitFor(); // the second time too
    }
    await page.locator(".tab", { hasText: "付録.md" }).click();
    await editor.status();
    await page.locator(".explorer-folders-view").getByText("別冊").click();
  },

  async "an ignored finding is reviewed and restored"({ editor, page }) {
    await editor.open("誤字.md");
    await editor.squiggles("warning", 1);
    await editor.actions();
    await editor.choose("この指摘を無視する");
    await editor.squiggles("warning", 0);
    await editor.command("Review Ignored Findings");
    await editor.pick("鍵をを机");
    await page.locator(".quick-input-widget").getByRole("button", { name: "OK" }).click();
    await editor.squiggles("warning", 1);
  },

  async "the palette adds the selected word, opens the dictionary and fixes all"({ editor, page, workspace }) {
    await editor.open("命令.md");
    await editor.squiggles("warning", 2);
    await editor.press("Control+Home", ...Array(3).fill("Shift+ArrowRight"));
    await editor.command("Add the Selected Word");
    await editor.pick("User dictionary");
    await editor.squiggles("warning", 1);
    await editor.command("Fix All Sure Typos");
    await editor.notice("Sure typos fixed: 1.").waitFor();
    await editor.save();
    assert.equal(read(workspace, "命令.md"), "扉をを閉めてください。\n\n受付で社員証を見せてください。\n");
    await editor.command("Open a Dictionary");
    await editor.pick("User dictionary");
    await page.locator(".tab.active", { hasText: "dictionary.txt" }).waitFor();
    await page.locator(".view-line", { hasText: /^扉をを$/ }).waitFor();
  },

  async "the palette checks the files that are not open"({ editor, page }) {
    await editor.closeAll();
    await editor.command("Check the Workspace");
    await editor.notice("個のファイルをチェックしました").waitFor();
    await page.locator(".markers-panel-container, .panel").getByPlaceholder("Filter").first().fill("未読");
    await page.locator(".markers-panel .monaco-list-row", { hasText: "「をを」→「を」" }).first().waitFor();
    await editor.command("Toggle Panel Visibility");
    await editor.command("Clear All Notifications");
  },

  async "the palette opens Seigo's settings"({ editor, page }) {
    await editor.closeAll();
    await page.keyboard.press("F1");
    await page.locator(".quick-input-widget input[type=text]").fill(">Seigo: ");
    await page.locator(".quick-input-list .monaco-list-row", { hasText: "Open the Sample" }).waitFor();
    await editor.picture("commands.png");
    await editor.pick("Open the Settings");
    await page.locator(".settings-editor .setting-item-label", { hasText: "Sensitivity" }).waitFor();
    await editor.picture("settings.png");
    await editor.press("Escape");
  },

  async "every cell of a notebook is checked, with its folder's settings"({ editor }) {
    await editor.open("計算.ipynb");
    await editor.squiggles("warning", 2);
    await editor.hover();
    await editor.squiggles("warning", 2);
  },

  async "the commit box is checked"({ editor, page }) {
    await editor.closeAll();
    await editor.command("Focus on Changes View");
    await page.locator(".scm-editor .view-lines").first().click();
    await page.keyboard.insertText("鍵をを机の上に置きました。");
    await page.locator(".scm-editor .squiggly-warning").waitFor();
  },
};
