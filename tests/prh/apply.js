// Reads [{rules, path, texts}] as JSON, and prints what the real prh makes of each text.
const prh = require("prh");

const jobs = JSON.parse(require("fs").readFileSync(0, "utf8"));
const results = jobs.map(({ rules, path, texts }) => {
  const engine = prh.fromYAMLFilePaths(...rules);
  return texts.map((text) => engine.replaceByRule(path, text));
});
console.log(JSON.stringify(results));
