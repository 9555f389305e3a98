/** Offers `content` to the visitor as a file. */
export function download(name: string, content: BlobPart, type: string): void {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([content], { type }));
  link.download = name;
  link.click();
  // Some browsers read the blob only after the visitor has confirmed the download.
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
