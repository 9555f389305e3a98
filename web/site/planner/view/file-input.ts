import { byId } from "./controls.ts";

const pasted = (text: string) => new File([text], "Pasted figures");

/** Calls `onFile` with whatever is chosen, dropped or pasted. */
export function watchForFiles(onFile: (file: File) => void): void {
  const form = byId<HTMLFormElement>("paste-form");
  const box = byId<HTMLTextAreaElement>("paste-box");
  const showForm = (shown: boolean) => {
    form.hidden = !shown;
    byId("paste").setAttribute("aria-expanded", String(shown));
    (shown ? box : byId("paste")).focus();
  };
  const open = (file: File) => {
    if (!form.hidden) showForm(false);
    onFile(file);
  };

  const chooser = byId<HTMLInputElement>("file-chooser");
  byId("choose").addEventListener("click", () => chooser.click());
  chooser.addEventListener("change", () => {
    const [file] = chooser.files ?? [];
    if (file) open(file);
    // Or choosing the same file after editing it would do nothing.
    chooser.value = "";
  });

  byId("paste").addEventListener("click", () => showForm(Boolean(form.hidden)));
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    open(pasted(box.value));
  });

  const accept = (event: Event, transfer: DataTransfer | null) => {
    const [file] = transfer?.files ?? [];
    const text = transfer?.getData("text/plain") ?? "";
    // A spreadsheet copies cells both as text and as a picture of them. One line is no table.
    const content = text.trim().includes("\n") ? pasted(text) : file;
    if (!content) return;
    event.preventDefault();
    for (const dialog of document.querySelectorAll("dialog")) dialog.close();
    open(content);
  };
  document.addEventListener("paste", (event) => {
    const typing = event.target instanceof Element && event.target.matches("input, textarea");
    if (!typing) accept(event, event.clipboardData);
  });

  const highlight = (on: boolean) => byId("drop-zone").classList.toggle("dragging", on);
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
