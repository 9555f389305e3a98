import { byId, onClick } from "./controls.ts";

type OnFiles = (files: File[]) => void;

const pasted = (text: string) => [new File([text], "Pasted figures")];

/** Opens the browser's file chooser from each of the buttons. */
function watchChooser(buttons: string[], onFiles: OnFiles): void {
  const chooser = byId<HTMLInputElement>("file-chooser");
  for (const id of buttons) onClick(id, () => chooser.click());
  chooser.addEventListener("change", () => {
    onFiles([...(chooser.files ?? [])]);
    // Or choosing the same file after editing it would do nothing.
    chooser.value = "";
  });
}

/** A button that unfolds a box to paste into. Their ids are `id`, `id-form` and `id-box`. */
function watchPasteForm(id: string, onFiles: OnFiles): void {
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
    onFiles(pasted(box.value));
  });
}

/** Calls `onFiles` with whatever is chosen, dropped or pasted, anywhere on the page. */
export function watchForFiles(onFiles: OnFiles): void {
  watchChooser(["choose", "choose-more", "choose-prices"], onFiles);
  for (const id of ["paste", "paste-more", "paste-prices"]) watchPasteForm(id, onFiles);

  const accept = (event: Event, transfer: DataTransfer | null) => {
    const text = transfer?.getData("text/plain") ?? "";
    // A spreadsheet copies cells both as text and as a picture of them. One line is no table.
    const content = text.trim().includes("\n") ? pasted(text) : [...(transfer?.files ?? [])];
    if (content.length === 0) return;
    event.preventDefault();
    onFiles(content);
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
