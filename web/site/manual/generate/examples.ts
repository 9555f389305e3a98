import { printing, RESULT, startsProgram } from "../../../../scripts/examples.js";
import { listing, liveCode } from "../../shell/listings.ts";

/** An import of anything but the package, or one of Node's globals. */
const NEEDS_NODE =
  /\b(?:from|import)[ (]*"(?!dro-bas(?:\/\w+)?")[\w:@./-]+"|\b(?:process\.\w|Buffer\.\w|require\()/;

/** Returns what writes one page's fenced blocks, in order. Plain `js` ones run where they can. */
export function blockWriter(): (code: string, info: string) => string {
  let count = 0;
  let needsNode = false;
  return (code, info) => {
    // `js live` is for code that runs only in a <dro-code>, such as a call to `plot`.
    if (info !== "js" && info !== "js live") return listing(code, info.split(" ")[0] ?? "");
    const continues = count++ > 0 && !startsProgram(code);
    needsNode = (continues && needsNode) || NEEDS_NODE.test(code);
    if (needsNode) return `${listing(code, "js")}<p class="hint">This example runs in Node.</p>\n`;
    const printed = code.replace(RESULT, (_, statement, arrows) => printing(statement) + arrows);
    const link = continues ? ` continues="example-${count - 1}"` : "";
    return liveCode(printed, ` id="example-${count}"${link}`);
  };
}
