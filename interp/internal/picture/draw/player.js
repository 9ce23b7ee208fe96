// The controls of every stepped picture. player.go writes this script into each one, without the
// lines that start with a comment, and calls definePlayer.

/**
 * A step shows some pieces of HTML, joined together. Its edits list them: a number is a piece, and
 * [start, length] is a run of the pieces of the step before.
 * @typedef {{caption: string, depth: number, change: boolean, edits: (number | [number, number])[]}} Step
 */

/**
 * A scale of 0 lets drawings shrink to the page while they stay legible.
 * @typedef {{title: string, opening: number, scale: number, pieces: string[], steps: Step[]}} Recording
 */

/**
 * A button. Its target is the step that it leads to from a given one.
 * @typedef {{label: string, key: string, hint: string, target: (from: number) => number}} Move
 */

/**
 * Defines the element that plays the recording in its data-steps attribute. Until that has been
 * read, or if it cannot be, the element shows its children.
 * @param {string} name
 * @param {string} styles
 */
export function definePlayer(name, styles) {
  if (customElements.get(name)) return;
  /** @type {WeakMap<EventTarget, (event: KeyboardEvent) => void>} */
  const keyHandlers = new WeakMap();
  // Notebook 7 takes the arrow keys on their way down from the document, so they are caught before that.
  addEventListener("keydown", (event) => event.composedPath().forEach((node) => keyHandlers.get(node)?.(event)), true);
  customElements.define(
    name,
    class extends HTMLElement {
      async connectedCallback() {
        const recording = await unpack(this.dataset.steps ?? "");
        if (this.shadowRoot) return;
        const root = this.attachShadow({ mode: "open" });
        add(root, "style").textContent = styles;
        keyHandlers.set(this, play(add(root, "div", "player"), recording, this.closest(".reveal") !== null));
      }
    },
  );
}

/**
 * @param {string} packed JSON, compressed by gzip, in base 64
 * @returns {Promise<Recording>}
 */
function unpack(packed) {
  const bytes = Uint8Array.from(atob(packed), (c) => c.charCodeAt(0));
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).json();
}

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Node} parent
 * @param {Tag} tag
 */
function add(parent, tag, className = "") {
  const child = parent.appendChild(document.createElement(tag));
  child.className = className;
  return child;
}

/**
 * Gives the numbers of the pieces of each step.
 * @param {Step[]} steps
 */
function applyEdits(steps) {
  /** @type {number[]} */
  let pieces = [];
  return steps.map(({ edits }) => {
    pieces = edits.flatMap((edit) => (typeof edit === "number" ? edit : pieces.slice(edit[0], edit[0] + edit[1])));
    return pieces;
  });
}

/**
 * Gives the moves that make sense for these steps.
 * @param {Step[]} steps
 */
function movesOf(steps) {
  const last = steps.length - 1;
  /** @type {(from: number, wanted: (step: Step) => boolean, otherwise: number) => number} */
  const next = (from, wanted, otherwise) => {
    const found = steps.findIndex((step, i) => i > from && wanted(step));
    return found < 0 ? otherwise : found;
  };
  /** @type {Move[]} */
  const moves = [
    { label: "« Start", key: "Home", hint: "Home", target: () => 0 },
    { label: "‹ Back", key: "ArrowLeft", hint: "←", target: (from) => Math.max(from - 1, 0) },
    { label: "Next ›", key: "ArrowRight", hint: "→", target: (from) => Math.min(from + 1, last) },
    { label: "End »", key: "End", hint: "End", target: () => last },
  ];
  if (steps.some((step) => step.depth !== steps[0].depth)) {
    moves.push(
      {
        label: "Over",
        key: "ArrowDown",
        hint: "Skip the work that this step starts: ↓",
        target: (from) => next(from, (step) => step.depth <= steps[from].depth, last),
      },
      {
        label: "Out",
        key: "ArrowUp",
        hint: "Go on until less work is waiting: ↑",
        target: (from) => next(from, (step) => step.depth < steps[from].depth, last),
      },
    );
  }
  if (steps.some((step) => step.change)) {
    moves.push({
      label: "Next change",
      key: "Shift+ArrowRight",
      hint: "Go on until a frame or a binding changes: Shift →",
      target: (from) => next(from, (step) => step.change, from),
    });
  }
  return moves;
}

/**
 * Scrolls a pane, and never the page, until what it marks is in view.
 * @param {Element} pane
 */
function scrollToFocus(pane) {
  const marks = [...pane.querySelectorAll(".focus")].map((mark) => mark.getBoundingClientRect());
  if (marks.length === 0 || !(pane instanceof HTMLElement) || pane.offsetWidth === 0) return;
  const box = pane.getBoundingClientRect();
  // A slide deck scales its slides, and scrolling is measured before that.
  const zoom = box.width / pane.offsetWidth;
  /** @type {(start: number, end: number, room: number) => number} */
  const distance = (start, end, room) => {
    if (start >= 0 && end <= room) return 0;
    return start - Math.max(0, (room - (end - start)) / 2);
  };
  const top = (marks[0].top - box.top) / zoom;
  const bottom = (marks[marks.length - 1].bottom - box.top) / zoom;
  pane.scrollTop += distance(top, bottom, pane.clientHeight);
  const left = (marks[0].left - box.left) / zoom + pane.scrollLeft;
  const right = left + marks[0].width / zoom;
  // Lines of text, and the bindings of the outermost frame, start at the left.
  if (right <= pane.clientWidth) pane.scrollLeft = 0;
  pane.scrollLeft += distance(left - pane.scrollLeft, right - pane.scrollLeft, pane.clientWidth);
}

/**
 * Builds the controls, shows the opening step, and gives the handler for keys.
 * @param {HTMLElement} player
 * @param {Recording} recording
 * @param {boolean} onSlide
 */
function play(player, { title, opening, scale, pieces, steps }, onSlide) {
  const contents = applyEdits(steps);
  const moves = movesOf(steps);
  let at = opening;

  Object.assign(player, { tabIndex: 0, role: "group", ariaLabel: `${title}. The arrow keys step.` });
  if (scale) {
    player.classList.add("sized");
    player.style.setProperty("--scale", String(scale));
  }
  const controls = add(player, "div", "controls");
  const buttons = moves.map((move) => {
    const button = Object.assign(add(controls, "button"), { textContent: move.label, title: move.hint });
    button.onclick = () => show(move.target(at));
    return button;
  });
  // The slider is left out of the tab order, since it would take PageDown from a slide deck.
  const slider = add(controls, "input");
  Object.assign(slider, { type: "range", min: 1, max: steps.length, tabIndex: -1, ariaLabel: "Step" });
  slider.oninput = () => show(slider.valueAsNumber - 1);
  // This button appears once a drawing has been too tall for its pane.
  const expander = Object.assign(add(controls, "button", "unneeded"), { textContent: "Taller" });
  expander.onclick = () => (expander.textContent = player.classList.toggle("expanded") ? "Shorter" : "Taller");
  const caption = Object.assign(add(player, "div", "caption"), { ariaLive: "polite" });
  caption.classList.toggle(
    "long",
    steps.some((step) => step.caption.length > 70),
  );
  const counter = add(caption, "b");
  const words = add(caption, "span");
  const stage = add(player, "div", "stage");
  const panes = () => [...stage.querySelectorAll(".pane")];

  /** @param {number} step */
  function show(step) {
    at = step;
    slider.valueAsNumber = at + 1;
    counter.textContent = `Step ${at + 1} of ${steps.length}.`;
    words.textContent = ` ${steps[at].caption}`;
    buttons.forEach((button, i) => (button.ariaDisabled = String(moves[i].target(at) === at)));
    const scrolled = panes().map((pane) => ({ left: pane.scrollLeft, top: pane.scrollTop }));
    stage.innerHTML = contents[at].map((piece) => pieces[piece]).join("");
    panes().forEach((pane, i) => pane.scrollTo(scrolled[i]));
    showFocus();
  }

  function showFocus() {
    for (const pane of panes()) {
      scrollToFocus(pane);
      if (pane.matches(".figure, .listing") && pane.scrollHeight > pane.clientHeight + 16) expander.className = "";
    }
  }

  // After a click the player has the focus, and not a button, which would take Space.
  player.onpointerup = () => player.focus({ preventScroll: true });
  slider.onchange = () => player.focus({ preventScroll: true });
  // A picture on a later slide, or far down a notebook, has no size until it is shown.
  new ResizeObserver(showFocus).observe(stage);
  show(at);

  // Only the keys of the moves are taken: Space, PageDown and the rest go on to the page.
  return (/** @type {KeyboardEvent} */ event) => {
    const key = (event.shiftKey ? "Shift+" : "") + event.key;
    const move = moves.find((move) => move.key === key);
    // A key that leaves the slide, or Escape, gives the arrow keys back to the deck.
    if (onSlide && [" ", "PageDown", "PageUp", "Escape"].includes(event.key)) {
      player.blur();
      if (event.key === "Escape") event.stopPropagation();
    }
    if (!move || event.altKey || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    event.stopPropagation();
    show(move.target(at));
  };
}
