// Splits Scheme text into tokens as Lectern's reader does, as far as indentation needs.

/**
 * @typedef {object} Token
 * @property {"open" | "openData" | "close" | "quote" | "prefix" | "comment" | "string" | "symbol" | "atom"} kind
 * @property {number} start
 * @property {number} end
 * @property {boolean} unfinished set on a string or a block comment that never ends
 */

const notDelimiter = "[^\\s()[\\]{}（）\"“”„＂;；'‘’´＇`,|]";
// Close enough to tell 1/2 and 1e-3 from the names 1+ and 1st.
const number = "[-+]?\\.?\\d(?:[-+\\d./@ei]*[\\d.i])?";

/** @type {[Token["kind"], RegExp][]} The first pattern that matches decides. Group 1 ends a string. */
const patterns = [
  ["open", /[([{（]/y],
  ["close", /[)\]}）]/y],
  ["comment", /[;；].*|#lang\b[^(;\n]*|#![ /].*/y],
  ["string", /"(?:[^"\\]+|\\[^]?)*("?)/y],
  ["string", /[“”„＂](?:[^"“”„＂\\]+|\\[^]?)*(["“”„＂]?)/y],
  ["quote", /['‘’´＇`]|#hash[a-z]*(?=[([{])|#[rp]x(?=")|#&/y],
  ["prefix", /#?,@?|#['`;]|#\d+=/y],
  ["openData", /#(?:v?u8)?\(/y],
  ["atom", new RegExp(`#\\\\[^]${notDelimiter}*|#(?![%:])${notDelimiter}*|(?:${number}|\\.)(?!${notDelimiter})`, "uy")],
  ["symbol", new RegExp(`(?:${notDelimiter}+|\\|(?:[^|\\\\]+|\\\\[^]?)*\\|?)+`, "uy")],
];

/**
 * Yields all of a text but its white space.
 * @param {string} text
 * @returns {Generator<Token>}
 */
export function* tokens(text) {
  const visible = /\S/g;
  for (let found = visible.exec(text); found; found = visible.exec(text)) {
    const token = text.startsWith("#|", found.index) ? blockComment(text, found.index) : tokenAt(text, found.index);
    yield token;
    visible.lastIndex = token.end;
  }
}

/**
 * @param {string} text
 * @param {number} start
 * @returns {Token}
 */
function tokenAt(text, start) {
  for (const [kind, pattern] of patterns) {
    pattern.lastIndex = start;
    const match = pattern.exec(text);
    if (match) {
      return { kind, start, end: pattern.lastIndex, unfinished: match[1] === "" };
    }
  }
  return { kind: "atom", start, end: start + 1, unfinished: false };
}

/**
 * Block comments nest.
 * @param {string} text
 * @param {number} start
 * @returns {Token}
 */
function blockComment(text, start) {
  const marks = /#\||\|#/g;
  marks.lastIndex = start;
  let depth = 0;
  for (let mark = marks.exec(text); mark; mark = marks.exec(text)) {
    depth += mark[0] === "#|" ? 1 : -1;
    if (depth === 0) {
      return { kind: "comment", start, end: marks.lastIndex, unfinished: false };
    }
  }
  return { kind: "comment", start, end: text.length, unfinished: true };
}
