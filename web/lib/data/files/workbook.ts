import { unreadable } from "../errors.ts";
import { checkLimit } from "../limits.ts";
import { type Cell, Table } from "../table.ts";
import { Archive, damaged, unescapeXml } from "./archive.ts";
import { SAVE_AGAIN, UNPACK } from "./format.ts";
import { readStyles, type Style } from "./styles.ts";

export interface Sheet {
  name: string;
  hidden: boolean;
  /** `uncalculated` counts the formulas that were saved without their result. */
  read(progress: (share: number) => void): { table: Table; uncalculated: number };
}

/** Other zip files, by a part that gives them away. */
const LOOKALIKES = {
  "xl/workbook.bin": `a binary Excel workbook (.xlsb). ${SAVE_AGAIN}`,
  "content.xml": `an OpenDocument file (.ods). ${SAVE_AGAIN}`,
  "index/document.iwa": "an Apple Numbers file. In Numbers, export it to Excel or CSV.",
  "ppt/presentation.xml": "a presentation. Copy its table into a spreadsheet and save that as CSV.",
  "word/document.xml": "a Word document. Copy its table into a spreadsheet and save that as CSV.",
};

interface Link {
  id: string;
  type: string;
  path: string;
}

/** Where a part's relationships lead. `""` is the package itself. */
function readLinks(archive: Archive, part: string): Link[] {
  const folder = part.slice(0, part.lastIndexOf("/") + 1);
  const links: Link[] = [];
  archive.read(`${folder}_rels/${part.slice(folder.length)}.rels`, {
    open(name, attributes) {
      if (name !== "Relationship") return;
      const { Id = "", Type = "", Target = "" } = attributes();
      const target = unescapeXml(Target).replaceAll("\\", "/");
      const steps: string[] = [];
      for (const step of (target.startsWith("/") ? target : folder + target).split("/")) {
        if (step === "..") steps.pop();
        else if (step !== "." && step !== "") steps.push(step);
      }
      // A target is a URI, whose escapes a writer may or may not keep in the part's name.
      const written = steps.join("/");
      const path = archive.has(written) ? written : written.replaceAll("%20", " ");
      links.push({ id: Id, type: Type.slice(Type.lastIndexOf("/") + 1), path });
    },
  });
  return links;
}

function findWorkbook(archive: Archive): string {
  const links = archive.has("_rels/.rels") ? readLinks(archive, "") : [];
  const linked = links.find(({ type }) => type === "officeDocument")?.path;
  const path = linked && archive.has(linked) ? linked : "xl/workbook.xml";
  const other = Object.entries(LOOKALIKES).find(([part]) => archive.has(part))?.[1];
  if (other) throw unreadable(`This file is ${other}`);
  if (archive.has(path)) return path;
  throw linked ? damaged() : unreadable(`This file is a zip archive. ${UNPACK}`);
}

/** Joins the runs of a string, leaving out their phonetic guides. */
class RichText {
  #text = "";
  #inGuide = false;

  open(name: string): void {
    if (name === "rPh") this.#inGuide = true;
  }

  close(name: string, text: string): void {
    if (name === "rPh") this.#inGuide = false;
    if (name === "t" && !this.#inGuide) this.#text += text;
  }

  take(): string {
    const text = this.#text;
    this.#text = "";
    return text;
  }
}

function readStrings(archive: Archive, path: string): string[] {
  const strings: string[] = [];
  const rich = new RichText();
  archive.read(path, {
    open: (name) => rich.open(name),
    close(name, text) {
      rich.close(name, text);
      if (name === "si") checkLimit("cells", strings.push(rich.take()));
    },
  });
  return strings;
}

/** `"C7"` is 2. */
function positionOf(address: string): number {
  let position = 0;
  for (let at = 0; address.charCodeAt(at) >= 65; at++) {
    position = 26 * position + (address.charCodeAt(at) & 31);
  }
  if (position === 0) throw damaged();
  return position - 1;
}

/**
 * A writer that cannot calculate stores 0 for each formula, and asks for a calculation on loading.
 * So in such a workbook a formula's 0 is unknown, but for the `calculated` columns: those in which
 * some formula has another result.
 */
function readSheet(
  archive: Archive,
  path: string,
  lookups: { strings: string[]; styles: (Style | undefined)[]; awaitsCalculation: boolean },
  progress: (share: number) => void,
  calculated = new Set<number>(),
): ReturnType<Sheet["read"]> {
  const table = new Table();
  const rich = new RichText();
  let rowNumber = 0;
  let position = -1;
  let cell: Record<string, string | undefined> = {};
  let stored = "";
  let hasFormula = false;
  let uncalculated = 0;
  const doubted = new Set<number>();

  function isUncalculated(): boolean {
    if (stored === "") return cell.t !== "str";
    if (stored !== "0") calculated.add(position);
    if (!lookups.awaitsCalculation || calculated.has(position)) return false;
    doubted.add(position);
    return true;
  }

  function value(): Cell {
    const inline = rich.take();
    if (stored === "") return inline;
    if (cell.t === "b") return stored === "0" ? "FALSE" : "TRUE";
    if (cell.t === "s") {
      const shared = lookups.strings[Number(stored)];
      if (shared === undefined) throw damaged();
      return shared;
    }
    const number = cell.t === undefined || cell.t === "n" ? Number(stored) : Number.NaN;
    if (!Number.isFinite(number)) return stored;
    return lookups.styles[Number(cell.s ?? 0)]?.(number) ?? number;
  }

  // A row or a cell with no address follows the one before it.
  archive.read(path, {
    open(name, attributes) {
      if (name === "c") {
        cell = attributes();
        position = cell.r ? positionOf(cell.r) : position + 1;
        stored = "";
        hasFormula = false;
      } else if (name === "row") {
        rowNumber = Number(attributes().r) || rowNumber + 1;
        position = -1;
      } else if (name === "f") hasFormula = true;
      else rich.open(name);
    },
    close(name, text) {
      if (name === "v") stored = text.trim();
      else if (name === "c") {
        const isUnknown = hasFormula && isUncalculated();
        if (isUnknown) uncalculated++;
        table.set(position, isUnknown ? "#N/A" : value());
      } else if (name === "row") table.endRow(rowNumber);
      else rich.close(name, text);
    },
    progress,
  });
  const doubtedWrongly = [...doubted].some((column) => calculated.has(column));
  return doubtedWrongly
    ? readSheet(archive, path, lookups, progress, calculated)
    : { table, uncalculated };
}

export function openWorkbook(bytes: Uint8Array): Sheet[] {
  const archive = new Archive(bytes);
  const workbook = findWorkbook(archive);
  const isOn = (flag?: string) => flag === "1" || flag === "true";
  const listed: Record<string, string | undefined>[] = [];
  let from1904 = false;
  let awaitsCalculation = false;
  archive.read(workbook, {
    open(name, attributes) {
      if (name === "sheet") listed.push(attributes());
      if (name === "workbookPr") from1904 ||= isOn(attributes().date1904);
      if (name === "calcPr") awaitsCalculation = isOn(attributes().fullCalcOnLoad);
    },
  });

  const links = readLinks(archive, workbook);
  const [stringsPath, stylesPath] = ["sharedStrings", "styles"].map((type) => {
    const path = links.find((link) => link.type === type)?.path ?? `xl/${type}.xml`;
    return archive.has(path) ? path : undefined;
  });
  const lookups = {
    strings: stringsPath ? readStrings(archive, stringsPath) : [],
    styles: stylesPath ? readStyles(archive, stylesPath, from1904) : [],
    awaitsCalculation,
  };
  const worksheets = new Map(
    links.filter(({ type }) => type === "worksheet").map(({ id, path }) => [id, path]),
  );
  return listed.flatMap((attributes): Sheet[] => {
    const id = Object.entries(attributes).find(([name]) => name.endsWith(":id"))?.[1] ?? "";
    const path = worksheets.get(id);
    if (!path) return [];
    worksheets.delete(id);
    return [
      {
        name: unescapeXml(attributes.name ?? ""),
        hidden: /hidden/i.test(attributes.state ?? ""),
        read: (progress) => readSheet(archive, path, lookups, progress),
      },
    ];
  });
}
