import { downloadSize } from "../support/size.js";
import { formatNumber } from "./support/timing.js";

const kilobytes = async (name) => `${formatNumber((await downloadSize(name)) / 1000)} KB`;

export default async function run() {
  return [
    { what: "`dro-bas` with its WebAssembly", measured: await kilobytes("index") },
    {
      what: "`dro-bas/plan`, `dro-bas/data` and `dro-bas/elements`",
      measured: (await Promise.all(["plan", "data", "elements"].map(kilobytes))).join(", "),
    },
  ];
}
