import { byId, onClick } from "./controls.ts";

const pasted = (text: string) => new File([text], "Pasted figures");

/** Opens the browser's file chooser from each of the buttons. */
function watchChooser(buttons: string[], onFile: (file: File) => void): void {
  const chooser = byId<HTMLInputElement>("file-chooser");
  for (const id of buttons) onClick(id, () => chooser.click());
  chooser.addEventListener("change", () => {
    const [file] = chooser.files ?? [];
    if (file) onFile(file);
    // Or choosing the same file after editing it would do nothing.
    chooser.value = "";
  });
}

/** A button that unfolds a box to paste into. Their ids are `id`, `id-form` and `id-box`. */
function watchPasteForm(id: string, onFile: (file: File) => void): void {
  const form = byId<HTMLFormElement>(`${id}-form`);
  const box = byId<HTMLTextAreaElement>(`${id}-box`);
  const showForm = (shown: boolean) => {
    form.hidden = !shown;
    byId(id).setAttribute("aria-expanded", String(shown));
    (shown ? box : byId(id)).focus();
  };
  onClick(id, () => showForm(Boolean(form.hidden)));
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    showForm(false);
    onFile(pasted(box.value));
  });
}

/** Calls `onFile` with whatever is chosen, dropped or pasted, anywhere on the page. */
export function watchForFiles(onFile: (file: File) => void): void {
  watchChooser(["choose", "choose-more", "choose-prices"], onFile);
  for (const id of ["paste", "paste-more", "paste-prices"]) watchPasteForm(id, onFile);

  const accept = (event: Event, transfer: DataTransfer | null) => {
    const [file] = transfer?.files ?? [];
    const text = transfer?.getData("text/plain") ?? "";
    // A spreadsheet copies cells both as text and as a picture of them. One line is no table.
    const content = text.trim().includes("\n") ? pasted(text) : file;
    if (!content) return;
    event.preventDefault();
    onFile(content);
  };
  document.addEventListener("paste", (event) => {
    const typing = event.target instanceof Element && event.target.matches("input, textarea");
    if (!typing) accept(event, event.clipboardData);
  });

  const highlight = (on: boolean) => document.body.classList.toggle("dragging", on);
  document.addEventListener("dragover", (event) => {
    event.preventDefault();
    highlight(true);
  });
  document.addEventListener("dragleave", () => highlight(false));
  document.addEventListener("drop", (event) => {
    highlight(false);
    accept(event, event.dataTransfer);
  });
}
