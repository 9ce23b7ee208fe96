// Joins the keys and the buttons to the actions in desk.js.

import * as desk from "./desk.js";
import { element, field, focusText, focusedField, notify } from "./view.js";

/** @typedef {() => unknown} Action */

/** @type {Action[]} The first is running. */
const pending = [];

/** Counts the keys that wait for their turn. While any does, later ones must wait too, in a field or not. */
let queuedKeys = 0;

/**
 * Runs actions one at a time and in order, so that keys pressed in a hurry mean what they would have
 * meant slowly. A failure drops those that wait: they were meant for what would have followed.
 * @param {Action} action
 */
async function enqueue(action) {
  pending.push(action);
  if (pending.length > 1) return;
  document.body.ariaBusy = "true";
  while (pending.length > 0) {
    try {
      await pending[0]();
      pending.shift();
    } catch (error) {
      pending.length = 0;
      queuedKeys = 0;
      notify(error instanceof Error ? error.message : String(error), true);
    }
  }
  document.body.ariaBusy = "false";
}

/**
 * Runs an action of the marker's.
 * @param {Action} action
 */
function act(action) {
  enqueue(() => {
    notify("");
    return action();
  });
}

const help = /** @type {HTMLDialogElement} */ (element("help"));

/** @param {string} key A digit, of which 0 is the tenth. */
const itemIndex = (key) => (Number(key) + 9) % 10;

/** @type {Record<string, Action>} */
const keysEverywhere = {
  "]": () => desk.stepQuestion(1),
  "[": () => desk.stepQuestion(-1),
  v: desk.toggleOverview,
  h: desk.toggleNames,
  u: desk.undo,
  "?": () => help.showModal(),
};

/** @type {Record<string, Action>} */
const keysWhileMarking = {
  j: () => desk.step(1),
  k: () => desk.step(-1),
  ArrowRight: () => desk.step(1),
  ArrowLeft: () => desk.step(-1),
  n: desk.nextWaiting,
  f: () => desk.setScore(true),
  z: () => desk.setScore(false),
  y: desk.keep,
  g: desk.share,
  m: desk.nextMember,
  o: desk.toggleAlone,
  w: desk.toggleWhole,
  s: () => field("override").select(),
  c: () => field("remark").focus(),
  a: () => {
    desk.cancelItem();
    field("item-points").select();
  },
};

/** Set after e, until the digit of the item to edit. */
let choosingItem = false;

/**
 * Does what a key stands for when its turn comes. By then an earlier key may have put the focus in
 * a field, and the key is then typed there.
 * @param {string} key
 */
async function handleKey(key) {
  const typing = focusedField();
  if (typing) return typeQueuedKey(typing, key);
  const editing = choosingItem;
  choosingItem = key === "e" && desk.isMarking();
  notify(choosingItem ? "Press the digit of the item to edit" : "");
  if (keysEverywhere[key]) return keysEverywhere[key]();
  if (!desk.isMarking()) return;
  if (/^\d$/.test(key)) return editing ? desk.editItem(itemIndex(key)) : desk.toggleItem(itemIndex(key));
  return keysWhileMarking[key]?.();
}

/**
 * Types a key that was pressed before its field had the focus.
 * @param {HTMLInputElement} typing
 * @param {string} key
 */
function typeQueuedKey(typing, key) {
  const [start, end] = [typing.selectionStart ?? 0, typing.selectionEnd ?? 0];
  if (key === "Escape") return leave(typing)();
  if (key === "Enter" && typing.form) return submit(typing.form)();
  if (key === "Tab") return /** @type {HTMLElement | null} */ (typing.nextElementSibling)?.focus();
  if (key === "Backspace") typing.setRangeText("", start === end ? Math.max(0, start - 1) : start, end, "end");
  else if (key === "Enter" || key.length === 1) typing.setRangeText(key === "Enter" ? "\n" : key, start, end, "end");
  typing.dispatchEvent(new Event("input"));
}

/**
 * Leaves a field, and returns what remains to be done. A comment is kept; a score or an item that
 * was not entered is dropped.
 * @param {HTMLInputElement} typing
 * @returns {Action}
 */
function leave(typing) {
  focusText();
  if (typing.form?.id === "override-form") desk.revertScore();
  if (typing.form?.id === "item-form") desk.cancelItem();
  notify("");
  return desk.saveRemark;
}

/**
 * Enters a form, and returns what remains to be done.
 * @param {HTMLFormElement} form
 * @returns {Action}
 */
function submit(form) {
  const next = form.id === "item-form" ? field("item-comment") : desk.needsReason() && field("reason");
  if (next && next.value.trim() === "" && document.activeElement !== next) {
    next.focus();
    return () => {};
  }
  focusText();
  notify("");
  return form.id === "item-form" ? desk.submitItem() : desk.saveScore;
}

document.addEventListener("keydown", (event) => {
  const isShortcut = (event.ctrlKey || event.metaKey || event.altKey) && !event.getModifierState("AltGraph");
  if (isShortcut || event.isComposing || help.open) return;
  const typing = focusedField();
  const late = queuedKeys > 0;
  if (typing && !late) {
    if (event.key === "Escape") enqueue(leave(typing));
    return;
  }
  const isCommand = (event.key.length === 1 && event.key !== " ") || event.key in keysWhileMarking;
  if (!isCommand && !(late && ["Enter", "Escape", "Tab", "Backspace", " "].includes(event.key))) return;
  event.preventDefault();
  if (event.repeat && pending.length > 0) return;
  queuedKeys++;
  enqueue(async () => {
    await handleKey(event.key);
    queuedKeys--;
  });
});

for (const form of element("marks").querySelectorAll("form")) {
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    enqueue(submit(form));
  });
}

/** @type {Record<string, Action>} */
const buttons = {
  names: desk.toggleNames,
  "show-help": keysEverywhere["?"],
  whole: desk.toggleWhole,
  keep: desk.keep,
  alone: desk.toggleAlone,
  share: desk.share,
  "item-remove": desk.removeItem,
  "item-cancel": desk.cancelItem,
  previous: keysWhileMarking.k,
  next: keysWhileMarking.j,
  "next-waiting": desk.nextWaiting,
};

document.addEventListener("click", (event) => {
  const button = /** @type {HTMLElement} */ (event.target).closest("button");
  if (!button) return;
  const { question, student, choose, edit } = button.dataset;
  if (buttons[button.id]) act(buttons[button.id]);
  else if (question !== undefined) act(() => desk.openQuestion(question, student));
  else if (student !== undefined) act(() => desk.openAnswer(student));
  else if (choose !== undefined) act(() => desk.toggleItem(Number(choose)));
  else if (edit !== undefined) act(() => desk.editItem(Number(edit)));
});

/** @type {Record<string, (value: string) => unknown>} */
const menus = { members: desk.openAnswer, from: (value) => desk.countFrom(value === "full") };

for (const [id, choose] of Object.entries(menus)) {
  element(id).addEventListener("change", () => {
    const value = field(id).value;
    focusText();
    act(() => choose(value));
  });
}

const typingPause = 400;
let typingTimer = 0;
element("remark").addEventListener("input", () => {
  element("status").textContent = "";
  clearTimeout(typingTimer);
  typingTimer = setTimeout(() => enqueue(desk.saveRemark), typingPause);
});

window.addEventListener("beforeunload", (event) => {
  if (desk.hasUnsavedText() || element("status").textContent === "Saving…") event.preventDefault();
});

const refreshInterval = 3000;
setInterval(() => pending.length === 0 && !document.hidden && enqueue(desk.refresh), refreshInterval);

act(desk.start);
