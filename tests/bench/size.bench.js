import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { fromRoot } from "../../scripts/paths.js";
import { formatNumber } from "./support/timing.js";

const gzipped = (name) =>
  `${formatNumber(gzipSync(readFileSync(fromRoot(`dist/${name}.js`))).length / 1000)} KB`;

export default function run() {
  return [
    { what: "`dro-bas` with its WebAssembly, gzipped", measured: gzipped("index") },
    {
      what: "`dro-bas/plan`, `dro-bas/data` and `dro-bas/elements`, gzipped",
      measured: ["plan", "data", "elements"].map(gzipped).join(", "),
    },
  ];
}
