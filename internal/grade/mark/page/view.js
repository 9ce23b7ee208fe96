// Draws the page. Text is only ever set as text; HTML comes ready from the server, which has escaped it.

/** @import {Group, Item, Mark, Question} from "./api.js" */

/** @param {string} id */
export const element = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

/** @param {string} id */
export const field = (id) => /** @type {HTMLInputElement} */ (element(id));

/**
 * @param {string} tag
 * @param {string} className
 * @param {...(string | Node)} children
 */
function make(tag, className, ...children) {
  const made = document.createElement(tag);
  made.className = className;
  made.append(...children);
  return made;
}

/**
 * @param {number} n
 * @param {string} noun
 */
export const count = (n, noun) => `${n} ${noun}${n === 1 ? "" : "s"}`;

/** @param {string} text */
const sentence = (text) => text.charAt(0).toUpperCase() + text.slice(1) + (/[.!?]$/.test(text) ? "" : ".");

/** What each list was last drawn from. Drawing one again without need would take the focus out of it. */
const drawn = new WeakMap();

/**
 * @param {Element} list
 * @param {unknown} data
 */
function hasChanged(list, data) {
  const text = JSON.stringify(data);
  const changed = drawn.get(list) !== text;
  drawn.set(list, text);
  return changed;
}

/**
 * Shows a message until the next action, or hides it.
 * @param {string} text
 */
export function notify(text, failure = false) {
  const notice = element("notice");
  notice.hidden = text === "";
  notice.textContent = text.startsWith("lectern") ? `${text}.` : sentence(text);
  notice.classList.toggle("failure", failure);
}

/**
 * @param {string} id
 * @param {boolean} pressed
 */
export function setPressed(id, pressed) {
  element(id).setAttribute("aria-pressed", String(pressed));
}

/**
 * @param {Question[]} questions
 * @param {string} current The id of the open question, or "" for the overview.
 */
export function drawTabs(questions, current) {
  const bar = element("questions");
  if (!hasChanged(bar, [questions, current])) return;
  const tabs = [{ id: "", waiting: 0 }, ...questions].map(({ id, waiting }) => {
    const tab = make("button", "", id || "Overview");
    if (waiting > 0) {
      tab.append(make("b", "", String(waiting)));
      tab.title = `${waiting} to mark`;
    }
    tab.dataset.question = id;
    tab.setAttribute("aria-current", String(id === current));
    return tab;
  });
  bar.replaceChildren(...tabs);
  bar.querySelector('[aria-current="true"]')?.scrollIntoView({ block: "nearest", inline: "nearest" });
}

/**
 * @param {Question} question
 * @param {Group[]} groups
 */
export function drawProgress(question, groups) {
  const done = question.total - question.waiting;
  element("progress").textContent = `${done} of ${question.total} marked · ${count(groups.length, "answer")}`;
  Object.assign(element("progress-bar"), { max: Math.max(question.total, 1), value: done });
}

/**
 * Draws only the rows that have changed, since there may be a thousand.
 * @param {Group[]} groups
 */
export function drawGroups(groups) {
  const list = element("groups");
  while (list.children.length > groups.length) list.lastChild?.remove();
  groups.forEach((group, index) => drawGroup(group, index));
}

/**
 * @param {Group} group
 * @param {number} index
 */
export function drawGroup(group, index) {
  const list = element("groups");
  const row = /** @type {HTMLElement} */ (list.children[index] ?? list.appendChild(make("button", "")));
  if (!hasChanged(row, group)) return;
  const label = group.size > 1 ? `${group.size} students` : group.label;
  row.className = group.standing + (group.busy ? " busy" : "");
  row.title = group.busy ? `${label}: another marker has this open` : group.label;
  row.tabIndex = -1;
  row.dataset.student = group.student;
  row.replaceChildren(
    make("span", "", label),
    make("i", "", group.standing === "doubt" ? `${group.score}?` : group.score),
  );
}

/** @param {number} index */
export function selectGroup(index) {
  const list = element("groups");
  const row = list.children[index];
  const old = list.querySelector("[aria-current]");
  if (row === old) return;
  old?.removeAttribute("aria-current");
  row?.setAttribute("aria-current", "true");
  row?.scrollIntoView({ block: "nearest" });
}

/** @param {{prompt: string, scheme: string}} question */
export function drawQuestion({ prompt, scheme }) {
  element("prompt").innerHTML = prompt;
  element("scheme").innerHTML = scheme;
  element("prompt-box").hidden = prompt === "";
  element("scheme-box").hidden = scheme === "";
}

/** @returns {HTMLInputElement | undefined} */
export function focusedField() {
  const focused = document.activeElement;
  return focused?.matches("input, textarea") ? /** @type {HTMLInputElement} */ (focused) : undefined;
}

/** Gives the focus to what is being read, so that the keys for scrolling work there. */
export function focusText() {
  element(element("overview").hidden ? "sheet" : "overview").focus({ preventScroll: true });
}

/** @param {string} html */
export function drawWork(html) {
  if (!focusedField()) focusText();
  element("work").innerHTML = html;
  element("sheet").scrollTop = 0;
  for (const link of element("sheet").querySelectorAll("a:not([download])")) {
    Object.assign(link, { target: "_blank", rel: "noopener noreferrer" });
  }
}

/**
 * Draws all of a mark but the fields that a marker types in.
 * @param {Question} question
 * @param {Mark} mark
 * @param {boolean} alone
 */
export function drawMark(question, mark, alone) {
  const others = mark.members.length > 1 ? ` and ${count(mark.members.length - 1, "other")}` : "";
  element("student").replaceChildren(mark.label, make("small", "", others));
  element("doubt").hidden = mark.doubt === "";
  element("doubt-text").textContent = sentence(mark.doubt);
  element("keep").hidden = mark.score === "";
  element("busy").hidden = !mark.group.busy;
  element("score").className = mark.standing;
  element("score-value").textContent = mark.score || "–";
  element("score-points").textContent = `/ ${question.points}`;
  element("score-source").textContent = scoreSource(question, mark);
  element("override-label").textContent = mark.needsReason ? "Override the score" : "Or type a score";
  field("reason").placeholder = mark.needsReason ? "Reason" : "Reason (optional)";
  element("from").hidden = question.test || mark.items.length === 0;
  field("from").value = mark.fromFull ? "full" : "zero";
  drawItems(mark.items);
  drawMembers(mark, alone);
}

/**
 * @param {Question} question
 * @param {Mark} mark
 */
function scoreSource(question, mark) {
  const automatic = question.test ? `the test gave ${mark.auto}` : "not answered";
  const parts = [];
  if (mark.override !== "") parts.push("set by hand");
  if (mark.rubricScore !== "") parts.push(mark.override ? `the rubric gives ${mark.rubricScore}` : "by the rubric");
  if (mark.auto !== "" && (question.test || parts.length === 0)) parts.push(automatic);
  if (Number(mark.extra) !== 0) parts.push(`with ${mark.extra} of extra credit`);
  return parts.join("; ") || "not marked yet";
}

/** @param {Item[]} items */
function drawItems(items) {
  const list = element("items");
  if (!hasChanged(list, items)) return;
  const rows = items.map((item, index) => {
    const points = item.points > 0 ? `+${item.points}` : String(item.points).replace("-", "−");
    const key = index < 10 ? make("kbd", "", String((index + 1) % 10)) : "";
    const uses = make("small", "", item.uses > 0 ? `×${item.uses}` : "");
    const choose = make("button", "choose", key, make("b", "", points), make("span", "", item.comment), uses);
    choose.setAttribute("aria-pressed", String(item.chosen));
    choose.dataset.choose = String(index);
    const edit = make("button", "edit", "Edit");
    edit.dataset.edit = String(index);
    return make("div", "item", choose, edit);
  });
  list.replaceChildren(...rows);
}

/**
 * @param {Mark} mark
 * @param {boolean} alone
 */
function drawMembers(mark, alone) {
  const size = mark.members.length;
  element("group").hidden = size < 2;
  let reach =
    mark.alike === size ? `A change applies to all ${size}.` : `A change applies to the ${mark.alike} with this mark.`;
  if (alone || mark.alike === 1) reach = "A change applies to this student alone.";
  element("group-text").textContent = `${size} students gave this answer. ${reach}`;
  setPressed("alone", alone);
  const list = field("members");
  if (hasChanged(list, mark.members)) {
    list.replaceChildren(...mark.members.map((m) => new Option(`${m.label}: ${m.score || "not marked"}`, m.student)));
  }
  list.value = mark.student;
  element("share").hidden = mark.usual === "";
  element("share-text").textContent = `Give the group's ${mark.usual} to the ${mark.waiting} still waiting`;
}

/**
 * Fills the rubric's form with an item to edit, or empties it for a new one.
 * @param {Item | undefined} item
 */
export function drawItemForm(item) {
  field("item-points").value = item ? String(item.points) : "";
  field("item-comment").value = item?.comment ?? "";
  element("item-save").textContent = item?.uses ? `Save for ${count(item.uses, "student")}` : "Save";
  element("item-add").hidden = Boolean(item);
  element("item-editing").hidden = !item;
}
