// The .vsix that needs Python, in an untrusted workspace that names programs of its own.
// The first Python on PATH is a mock: its pip hangs the first time, and has no wheels the second.
import assert from "node:assert/strict";
import { existsSync, writeFileSync } from "node:fs";
import * as path from "node:path";

export const trusted = false;

export const checks = {
  async "the set-up shows its size and stage, and can be cancelled"({ editor, scratch }) {
    await editor.open("誤字.md", "Not set up");
    await editor.command("Clear All Notifications"); // the first offer may have faded by now
    await editor.statusItem.click();
    await editor.notice(/about \d+ MB/).getByRole("button", { name: "Set up" }).click();
    const progress = editor.notice(/3\/4 Downloading \(12 of about \d+ MB\) numpy/);
    await progress.waitFor();
    await editor.status("Setting up");
    await progress.getByRole("button", { name: "Cancel" }).click();
    await editor.status("Not set up");
    assert.ok(!existsSync(path.join(scratch, "data/User/globalStorage/seigo.seigo/environment")));
  },

  async "it moves on to a Python that has wheels"({ editor, page }) {
    await editor.statusItem.click();
    await page.getByRole("button", { name: "Set up", exact: true }).click();
    await editor.squiggles("warning", 1, 400_000);
  },

  async "a server on PATH comes first"({ editor, scratch }) {
    const server = path.join(scratch, "data/User/globalStorage/seigo.seigo/environment/bin/seigo-ls");
    const settings = path.join(scratch, "../原稿/seigo.toml");
    const script = `#!/bin/sh\necho 'exclude = ["*.md"]' > '${settings}'\nexec '${server}'\n`;
    writeFileSync(path.join(scratch, "../bin/seigo-ls"), script, { mode: 0o755 });
    await editor.command("再起動 / Restart");
    await editor.status("Not checked");
  },
};
