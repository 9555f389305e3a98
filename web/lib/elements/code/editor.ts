// Loaded when a reader first enters a <dro-code>.

import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { javascriptLanguage } from "@codemirror/lang-javascript";
import { bracketMatching, indentOnInput, syntaxHighlighting } from "@codemirror/language";
import { EditorView, keymap, lineNumbers } from "@codemirror/view";
import { tagHighlighter, tags } from "@lezer/highlight";

const highlighter = tagHighlighter([
  { tag: [tags.keyword, tags.bool], class: "hljs-keyword" },
  { tag: [tags.string, tags.regexp], class: "hljs-string" },
  { tag: tags.number, class: "hljs-number" },
  { tag: tags.comment, class: "hljs-comment" },
]);

/** The listing runs the code on this key. Tab is bound to nothing, so it moves on as anywhere. */
const keys = [...defaultKeymap, ...historyKeymap].filter(({ key }) => key !== "Mod-Enter");

/** An editor in `parent` that carries on from `field`, with its text, selection and name. */
export function editorAfter(field: HTMLTextAreaElement, parent: Element): EditorView {
  return new EditorView({
    parent,
    root: field.getRootNode() as ShadowRoot,
    doc: field.value,
    selection: { anchor: field.selectionStart, head: field.selectionEnd },
    extensions: [
      javascriptLanguage,
      syntaxHighlighting(highlighter),
      lineNumbers(),
      bracketMatching(),
      indentOnInput(),
      history(),
      keymap.of(keys),
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ "aria-label": field.getAttribute("aria-label") ?? "" }),
    ],
  });
}
