// How the docs' `js` blocks are read, by the manual that runs them and by the tests that check them.

/**
 * A block with no import continues the one before it.
 * @param {string} code
 */
export const startsProgram = (code) => /^\s*import\b/m.test(code);

/** A statement, and the `// →` comments that show its result. */
export const RESULT = /^(.*?)(\/\/ →.*(?:\n *\/\/ →.*)*)/gm;

/**
 * Makes a one-line expression before an arrow print its value. Any other statement prints already.
 * @param {string} statement
 */
export const printing = (statement) =>
  /console\.log|^\s*([)}\]]|$)/.test(statement)
    ? statement
    : statement.replace(/^(\s*)(.*?);?\s*$/, "$1console.log($2); ");
