// Packs the code editor, and the licences of all that is in it, into the Python package, so that
// users need no Node. With --check it writes nothing, and fails if the shipped files differ.
import { readFileSync, writeFileSync } from "node:fs";
import { buildSync } from "esbuild";

const VENDOR = "../ecgrules/workbench/static/vendor";
const REBUILD = "cd frontend && npm ci && npm run build";

const { outputFiles, metafile } = buildSync({
  entryPoints: ["codemirror.js"],
  banner: { js: `/* CodeMirror 6. See LICENSES.txt. To rebuild: ${REBUILD} */` },
  bundle: true,
  format: "esm",
  minify: true,
  metafile: true,
  write: false,
});

const packages = new Set(
  Object.keys(metafile.inputs).flatMap(
    (path) => path.match(/^node_modules\/(@[^/]+\/)?[^/]+/)?.[0] ?? [],
  ),
);
const licences = [...packages].sort().map((folder) => {
  const { name, version } = JSON.parse(readFileSync(`${folder}/package.json`, "utf8"));
  return `== ${name} ${version} ==\n\n${readFileSync(`${folder}/LICENSE`, "utf8").trim()}\n`;
});

const shipped = {
  "codemirror.js": outputFiles[0].text,
  "codemirror.d.ts": readFileSync("codemirror.js", "utf8"), // gives tsc the bundle's types
  "LICENSES.txt": licences.join("\n"),
};
for (const [name, text] of Object.entries(shipped)) {
  const path = `${VENDOR}/${name}`;
  if (!process.argv.includes("--check")) writeFileSync(path, text);
  else if (readFileSync(path, "utf8").replaceAll("\r\n", "\n") !== text) {
    console.error(`${path} is out of date. Run: ${REBUILD}`);
    process.exitCode = 1;
  }
}
