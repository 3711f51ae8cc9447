// node scenarios.js NAME SCRATCH WORKSPACE; tests/test_vscode.py prepares and judges the files.
import { withEditor } from "./editor.js";

const [name, scratch, workspace] = process.argv.slice(2);

const scenarios = {
  async fixes(editor, page) {
    await editor.open("下書き.md");
    await editor.squiggles("warning", 4);
    await editor.squiggles("hint", 1);
    const titles = ["に置き換える", "を挿入する", "を削除する", "ワークスペースの辞書に追加する"];
    for (const [done, title] of titles.entries()) {
      await editor.actions();
      if (done === 0 && process.env.SCREENSHOT) await page.screenshot({ path: process.env.SCREENSHOT });
      await editor.choose(title);
      await editor.squiggles("warning", 3 - done);
    }
    await editor.save();

    await page.locator(".statusbar-item", { hasText: "正誤" }).click();
    await editor.squiggles("hint", 0);
    await editor.command("Seigo: オン・オフの切り替え / Toggle");
    await editor.squiggles("hint", 1);
  },

  async notebook(editor) {
    await editor.open("計算.ipynb");
    await editor.squiggles("warning", 1);
  },

  // No server is on PATH, and the untrusted workspace names one of its own.
  async setup(editor, page) {
    await editor.open("下書き.md");
    await page.getByRole("button", { name: "Set up" }).click();
    await editor.squiggles("warning", 4, 300_000);
  },
};

await withEditor({ scratch, workspace, trusted: name !== "setup" }, scenarios[name]);
