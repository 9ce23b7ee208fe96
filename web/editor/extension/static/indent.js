// The rules of indentation. The REPL has them too, in interp/internal/editing/indent.go, and both
// are tested with web/editor/testdata/indentation.scm.
import { tokens } from "./tokens.js";

/** @typedef {import("./tokens.js").Token} Token */

const bodyIndent = 2;
const tabWidth = 4;

const formsWithBodies = new Set(
  `lambda λ named-lambda case-lambda define let let* letrec letrec* let-values let*-values let-syntax letrec-syntax
  let/cc fluid-let parameterize receive when unless do case cases type-case match guard syntax-rules syntax-case module
  struct interact for for* check-for-all`.split(/\s+/),
);

/**
 * Whether a form's later lines are indented a little, and not aligned as operands.
 * @param {string} operator
 */
function hasBody(operator) {
  return formsWithBodies.has(operator) || /^(define-|with-|call-with-|for\*?\/|match-)/.test(operator);
}

/**
 * Whether a form is indented like a body until it has an operand to align with.
 * @param {string} operator
 */
function isSequence(operator) {
  return operator === "begin" || operator === "cond";
}

/**
 * A list that is open.
 * @typedef {object} List
 * @property {number} inside the column just after the opening bracket
 * @property {string} operator
 * @property {number} items how many elements it has so far
 * @property {number} first the column of its first element
 * @property {number} second the column of its second
 * @property {boolean} isData set if its first element is no operator
 * @property {boolean} holdsData set if the same goes for the lists in it
 */

/** Keeps track of the lists that are open, as tokens go by. */
class Outline {
  /** @type {List[]} */
  open = [];
  /** The column of the next token. */
  column = 0;
  /** @type {Token | undefined} The latest quotation mark or comma, while it waits for its datum. */
  prefix = undefined;

  /**
   * Moves the column past some text.
   * @param {string} text
   */
  advance(text) {
    for (const character of text) {
      if (character === "\n") {
        this.column = 0;
      } else {
        this.column += character === "\t" ? tabWidth - (this.column % tabWidth) : 1;
      }
    }
  }

  /**
   * Takes in the token that starts at the present column, and moves past it.
   * @param {Token} token
   * @param {string} text
   */
  add(token, text) {
    if (token.kind === "close") {
      this.open.pop();
      this.prefix = undefined;
    } else if (token.kind !== "comment") {
      if (!this.prefix) {
        this.count(token.kind === "symbol" ? text : "");
      }
      if (token.kind === "open" || token.kind === "openData") {
        this.open.push(this.newList(token));
      }
      this.prefix = token.kind === "quote" || token.kind === "prefix" ? token : undefined;
    }
    this.advance(text);
  }

  /** @param {string} name that of the new element, if it is a symbol */
  count(name) {
    const list = this.open.at(-1);
    if (!list) {
      return;
    }
    list.items++;
    if (list.items === 1) {
      list.first = this.column;
      list.operator = name;
      // A quoted program, as an evaluator is given, is laid out as a program.
      if (list.holdsData && (hasBody(name) || isSequence(name) || name === "if")) {
        list.isData = list.holdsData = false;
      }
    } else if (list.items === 2) {
      list.second = this.column;
    }
  }

  /**
   * @param {Token} token
   * @returns {List}
   */
  newList(token) {
    const parent = this.open.at(-1);
    const grandparent = this.open.at(-2);
    const isQuoted = this.prefix ? this.prefix.kind === "quote" : (parent?.holdsData ?? false);
    const holdsData = token.kind === "openData" || isQuoted;
    const isParameters = parent?.items === 2 && (parent.operator === "lambda" || parent.operator === "λ");
    const isCaseData = parent?.items === 1 && grandparent?.operator === "case" && grandparent.items > 2;
    const inside = this.column + token.end - token.start;
    const isData = holdsData || isParameters || isCaseData;
    return { inside, operator: "", items: 0, first: 0, second: 0, isData, holdsData };
  }

  /** The column for an item that starts a line. */
  indent() {
    const list = this.open.at(-1);
    if (!list) {
      return 0;
    }
    if (list.items === 0) {
      return list.inside;
    }
    if (list.isData || list.operator === "") {
      return list.first;
    }
    if (list.operator === "do" && list.items === 2) {
      return list.second; // The test stands under the variables.
    }
    if (hasBody(list.operator) || (isSequence(list.operator) && list.items === 1)) {
      return list.inside - 1 + bodyIndent;
    }
    return list.items === 1 ? list.first : list.second;
  }
}

/**
 * Returns the column for a new line after some code, or null inside a string or a block comment.
 * @param {string} code
 */
export function indentAfter(code) {
  const outline = new Outline();
  let passed = 0;
  for (const token of tokens(code)) {
    if (token.unfinished) {
      return null;
    }
    outline.advance(code.slice(passed, token.start));
    outline.add(token, code.slice(token.start, token.end));
    passed = token.end;
  }
  return outline.indent();
}

/**
 * Returns the changes that indent each line of some code. They leave alone the lines that start inside
 * a string or a comment, and the comments that start with three semicolons.
 * @param {string} code
 */
export function reindentation(code) {
  const outline = new Outline();
  const changes = [];
  let passed = 0;
  for (const token of tokens(code)) {
    const gap = code.slice(passed, token.start);
    const text = code.slice(token.start, token.end);
    const lineStart = gap.lastIndexOf("\n") + 1;
    if ((lineStart > 0 || passed === 0) && !text.startsWith(";;;")) {
      outline.column = outline.indent();
      const insert = " ".repeat(outline.column);
      if (gap.slice(lineStart) !== insert) {
        changes.push({ from: passed + lineStart, to: token.start, insert });
      }
    } else {
      outline.advance(gap);
    }
    outline.add(token, text);
    passed = token.end;
  }
  return changes;
}
