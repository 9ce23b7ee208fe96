// What a marker can do. Each exported action is run through `act` in main.js, one at a time.

import { Refusal, call } from "./api.js";
import * as view from "./view.js";
import { element, field } from "./view.js";

/** @import {Answer, Group, Item, Mark, Question} from "./api.js" */

const state = {
  /** @type {Question[]} */
  questions: [],
  /** The open question; while the overview shows, the one that was open last. */
  question: /** @type {Question} */ ({}),
  inOverview: false,
  /** @type {Group[]} */
  groups: [],
  /** @type {Mark | undefined} */
  mark: undefined,
  /** @type {Item | undefined} The item in the rubric's form. */
  editing: undefined,
  /** What the fields held when they were last filled or saved. */
  saved: { override: "", reason: "", remark: "" },
  alone: false,
  whole: false,
  anonymous: false,
};

/** @param {Record<string, string>} [more] */
function query(more = {}) {
  return { question: state.question.id, ...(state.anonymous && { anonymous: "" }), ...more };
}

const position = () => state.groups.findIndex((group) => group.key === state.mark?.group.key);

/** @param {Group} group */
const isWaiting = (group) => group.standing === "open" || group.standing === "doubt";

/** @param {keyof typeof state.saved} id */
const isEdited = (id) => field(id).value.trim() !== state.saved[id].trim();

const scoreIsEdited = () => isEdited("override") || isEdited("reason");

export const hasUnsavedText = () => isEdited("remark") || scoreIsEdited();

/** Whether the score that has been typed would override another, and so needs a reason. */
export const needsReason = () => Boolean(state.mark?.needsReason) && field("override").value.trim() !== "";

export const isMarking = () => !state.inOverview && state.mark !== undefined;

export async function start() {
  const assignment = await call("assignment", {});
  state.questions = assignment.questions;
  state.anonymous = assignment.anonymous || sessionStorage.getItem("anonymous") === "true";
  document.title = `Marking ${assignment.name}`;
  element("assignment").textContent = assignment.name;
  element("names").hidden = assignment.anonymous;
  view.setPressed("names", state.anonymous);
  const place = new URLSearchParams(location.hash.slice(1));
  const remembered = state.questions.find((q) => q.id === place.get("question"));
  const first = remembered ?? state.questions.find((q) => q.waiting > 0);
  state.question = first ?? state.questions[0];
  await openQuestion(first?.id ?? "", (remembered && place.get("student")) ?? undefined);
}

// Moving about. Each of these saves what has been typed first, and stays put if that fails.

/**
 * @param {string} id The question's id, or "" for the overview.
 * @param {string} [student]
 */
export async function openQuestion(id, student) {
  await saveTyped();
  state.questions = (await call("assignment", {})).questions;
  const question = state.questions.find((q) => q.id === id);
  if (question) {
    const [texts, list] = await Promise.all([
      call("question", { question: id }),
      call("groups", query({ question: id })),
    ]);
    Object.assign(state, { question, mark: undefined, whole: false, inOverview: false });
    element("desk").hidden = false;
    cancelItem();
    view.drawQuestion(texts);
    showGroups(list);
    const first = state.groups.find((group) => isWaiting(group) && !group.busy) ?? state.groups[0];
    await openAnswer(student ?? first?.student ?? "");
  } else {
    element("overview").innerHTML = await call("overview", query());
    state.inOverview = true;
    element("desk").hidden = true;
  }
  element("overview").hidden = !state.inOverview;
  view.focusText();
  view.drawTabs(state.questions, id);
}

/** @param {string} student */
export async function openAnswer(student) {
  await saveTyped();
  /** @type {Answer} */
  const answer = await call("answer", query({ student, work: state.whole ? "notebook" : "answer" }));
  state.alone &&= answer.mark.group.key === state.mark?.group.key;
  view.drawWork(answer.work ?? "");
  view.setPressed("whole", state.whole);
  showMark(answer.mark);
  history.replaceState(null, "", `#${new URLSearchParams({ question: state.question.id, student })}`);
}

/** @param {number} by */
export async function step(by) {
  const group = state.groups[position() + by];
  if (group) await openAnswer(group.student);
  else view.notify(by > 0 ? "This is the last answer" : "This is the first answer");
}

/** Goes to the next answer that waits and that no other marker has open, or else to the next such question. */
export async function nextWaiting() {
  await saveTyped();
  const from = position();
  for (const group of [...state.groups.slice(from + 1), ...state.groups.slice(0, from + 1)]) {
    if (!isWaiting(group) || group.busy) continue;
    await openAnswer(group.student);
    // The list may be a few seconds behind the other markers.
    if (state.mark && isWaiting(state.mark.group) && !state.mark.group.busy) return;
  }
  const finished = state.question;
  state.questions = (await call("assignment", {})).questions;
  const next = state.questions.find((q) => q.waiting > 0 && q.id !== finished.id);
  await openQuestion(next?.id ?? "");
  if (next) view.notify(`Nothing is left for you in ${finished.id}. This is ${next.id}`);
  else
    view.notify(
      state.questions.some((q) => q.waiting > 0) ? "Other markers have the rest open" : "Everything is marked",
    );
}

/** @param {number} by */
export async function stepQuestion(by) {
  const ids = ["", ...state.questions.map((q) => q.id)];
  const id = ids[(state.inOverview ? 0 : ids.indexOf(state.question.id)) + by];
  if (id !== undefined) await openQuestion(id);
}

export const toggleOverview = () => openQuestion(state.inOverview ? state.question.id : "", state.mark?.student);

export async function nextMember() {
  const members = state.mark?.members ?? [];
  const at = members.findIndex((member) => member.student === state.mark?.student);
  await openAnswer(members[(at + 1) % members.length].student);
}

export async function toggleWhole() {
  state.whole = !state.whole;
  await openAnswer(state.mark?.student ?? "");
}

export async function toggleNames() {
  if (element("names").hidden) return;
  await saveTyped();
  state.anonymous = !state.anonymous;
  sessionStorage.setItem("anonymous", String(state.anonymous));
  view.setPressed("names", state.anonymous);
  await openQuestion(state.inOverview ? "" : state.question.id, state.mark?.student);
}

export async function toggleAlone() {
  await saveTyped();
  state.alone = !state.alone;
  if (state.mark) view.drawMark(state.question, state.mark, state.alone);
}

// Taking in what the server says.

/** @param {{groups: Group[], question: Question}} list */
function showGroups({ groups, question }) {
  state.groups = groups;
  state.question = question;
  state.questions = state.questions.map((q) => (q.id === question.id ? question : q));
  view.drawGroups(groups);
  view.selectGroup(position());
  drawCounts();
}

function drawCounts() {
  view.drawProgress(state.question, state.groups);
  view.drawTabs(state.questions, state.question.id);
}

/**
 * Shows a mark. A field keeps what the marker has typed in it since it was saved.
 * @param {Mark} mark
 */
function showMark(mark) {
  const old = state.mark;
  for (const id of /** @type {const} */ (["override", "reason", "remark"])) {
    const hasChanged = old?.student !== mark.student || mark[id] !== state.saved[id];
    if (hasChanged && !isEdited(id) && field(id).value.trim() !== mark[id]) field(id).value = mark[id];
    state.saved[id] = mark[id];
  }
  state.mark = mark;
  view.drawMark(state.question, mark, state.alone);
  const at = position();
  if (at >= 0) {
    state.groups[at] = mark.group;
    view.drawGroup(mark.group, at);
  }
  view.selectGroup(at);
}

/** Shows the mark as the gradebook now has it, and the answer again if that has changed. */
async function reloadMark() {
  const old = state.mark;
  if (!old) return;
  /** @type {Answer} */
  let answer = await call("answer", query({ student: old.student }));
  if (answer.mark.group.key !== old.group.key) {
    answer = await call("answer", query({ student: old.student, work: state.whole ? "notebook" : "answer" }));
    view.drawWork(answer.work ?? "");
    view.notify("This answer was graded again, and has changed");
  }
  showMark(answer.mark);
}

/** Catches up with other markers and the grader. */
export async function refresh() {
  if (!isMarking()) return;
  showGroups(await call("groups", query()));
  // With unsaved text, keep the old version. Saving then reports a conflict instead of overwriting another's change.
  if (!hasUnsavedText()) await reloadMark();
}

// Changing marks.

/**
 * Sends a change to the open answer's mark.
 * @param {object} change
 * @param {Partial<typeof state.saved>} typed What the fields held that the change saves.
 */
async function send(change, typed = {}) {
  const old = state.mark;
  if (!old) return;
  const body = { ...change, version: old.version, answer: old.group.key, alone: state.alone };
  element("status").textContent = "Saving…";
  try {
    /** @type {Answer} */
    const { mark } = await call("mark", query({ student: old.student }), body);
    Object.assign(state.saved, typed);
    state.question.waiting += mark.waiting - old.waiting;
    showMark(mark);
    drawCounts();
    element("status").textContent = "Saved";
  } catch (error) {
    element("status").textContent = "Not saved";
    if (error instanceof Refusal && error.conflict) {
      await reloadMark();
      const theirs = state.mark?.remark;
      error.message += ", so yours was not saved. Look at it, and make your change again if it still holds";
      if (isEdited("remark") && theirs !== old.remark) error.message += `. Their comment:\n${theirs}`;
    }
    throw error;
  }
}

export async function saveRemark() {
  const remark = field("remark").value;
  if (isEdited("remark")) await send({ remark }, { remark });
}

export async function saveScore() {
  const [score, reason] = [field("override").value, field("reason").value];
  if (score.trim() === "" && isEdited("reason") && reason.trim() !== "") {
    field("override").focus();
    throw new Refusal("give the score that this is the reason for");
  }
  if (needsReason() && reason.trim() === "") {
    field("reason").focus();
    throw new Refusal("give a reason for overriding the score, or press Esc to leave it as it was");
  }
  try {
    await send({ override: { score, reason } }, { override: score, reason });
  } catch (error) {
    field("override").select(); // The marker can now correct it, or press Esc.
    throw error;
  }
}

export function revertScore() {
  field("override").value = state.saved.override;
  field("reason").value = state.saved.reason;
}

async function saveTyped() {
  await saveRemark();
  if (scoreIsEdited()) await saveScore();
}

/** @param {boolean} full Whether to give full marks, or zero. */
export async function setScore(full) {
  await saveTyped();
  field("override").value = full ? state.question.points : "0";
  if (needsReason()) field("reason").select();
  else await saveScore();
}

/** @param {number} index */
export async function toggleItem(index) {
  await saveTyped();
  const item = state.mark?.items[index];
  if (item) await send({ toggle: item.id });
}

export async function keep() {
  if (state.mark?.doubt) await send({ keep: true });
}

export async function share() {
  if (state.mark?.usual) await send({ share: true });
}

export async function undo() {
  await saveTyped();
  const { question, student } = await call("undo", query(), {});
  await openQuestion(question, student);
  view.notify("The last change of a score is taken back");
}

// Changing the rubric.

/** @param {object} change */
async function sendRubric(change) {
  await saveTyped();
  try {
    const { changed } = await call("rubric", query(), change);
    element("status").textContent = "Saved";
    if (changed > 0) view.notify(`That changed the marks of ${view.count(changed, "student")}`);
  } finally {
    await refresh();
    state.editing = state.mark?.items.find((item) => item.id === state.editing?.id);
  }
}

/** @param {number} index */
export function editItem(index) {
  state.editing = state.mark?.items[index];
  view.drawItemForm(state.editing);
  if (state.editing) field("item-points").select();
}

export function cancelItem() {
  state.editing = undefined;
  view.drawItemForm(undefined);
}

/** Empties the rubric's form at once, so that the marker can go on, and returns the action that saves the item. */
export function submitItem() {
  const typed = { points: field("item-points").value, comment: field("item-comment").value };
  const item = state.editing;
  cancelItem();
  return async () => {
    try {
      await sendRubric({ ...typed, item: item?.id, version: item?.version });
    } catch (error) {
      state.editing = state.mark?.items.find((current) => current.id === item?.id);
      view.drawItemForm(state.editing);
      field("item-points").value = typed.points;
      field("item-comment").value = typed.comment;
      field("item-points").select();
      throw error;
    }
  };
}

export async function removeItem() {
  const item = state.editing;
  if (!item || (item.uses > 0 && !confirm(`Remove this item, and rescore ${view.count(item.uses, "student")}?`)))
    return;
  await sendRubric({ item: item.id, version: item.version, remove: true });
  cancelItem();
}

/** @param {boolean} fromFull */
export const countFrom = (fromFull) => sendRubric({ fromFull });
