/** The text of a built module, which scripts/package/sources.js provides. */
declare module "source:*" {
  const text: string;
  export default text;
}
