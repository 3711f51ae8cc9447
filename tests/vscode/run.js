// node run.js CHECKS VSIX SCRATCH WORKSPACE: runs the checks of one file in one launch of VS Code.
// tests/editors/test_vscode.py prepares the workspace. ONLY is a pattern for the names of the checks to run.
import * as path from "node:path";
import { withEditor } from "./editor.js";

const [file, vsix, scratch, workspace] = process.argv.slice(2);
const { checks, trusted } = await import(`./${file}`);
const MOST_FAILURES = 3; // each may have waited long

await withEditor({ vsix, scratch, workspace, trusted }, async (editor, page) => {
  let failures = 0;
  for (const [name, check] of Object.entries(checks)) {
    if (!name.match(process.env.ONLY ?? "")) continue;
    try {
      await check({ editor, page, scratch, workspace });
      console.log(`passed: ${name}`);
    } catch (error) {
      const picture = path.join(scratch, `failure-${++failures}.png`);
      console.log(`FAILED: ${name}\n${error.stack}\n${picture}`);
      process.exitCode = 1;
      await page.screenshot({ path: picture });
      await editor.press("Escape", "Escape");
      if (failures === MOST_FAILURES) break;
    }
  }
});
