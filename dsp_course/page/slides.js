// Slide mode for the course, on top of jupyterlab-deck.
//
// Deck 0.2 takes over the window, but it drops cells of slide type "-", spends one key
// press on every cell of a slide, and binds its keys to an element that JupyterLab 4
// no longer focuses. So this script chooses the cells on show, turns whole slides and
// shrinks pictures to fit. It changes nothing in the notebook.

const PRESENT_ON_OPENING = location.pathname.includes("/workspaces/slides/");
// On a 1280 x 720 screen. Up to `beside`, an explorer's controls fit next to its picture.
const PICTURE_WIDTH = { most: 1180, beside: 880, least: 700, step: 20 };
const TURNS = { ArrowRight: 1, ArrowDown: 1, " ": 1, ArrowLeft: -1, ArrowUp: -1 };
const CLICKER = { PageDown: 1, PageUp: -1 };
const CONTROLS = "input, select, textarea, audio, summary, [role=slider], .cm-editor";

async function until(condition) {
  while (!condition()) await new Promise((resolve) => setTimeout(resolve, 50));
  return condition();
}

const app = await until(() => window.jupyterapp);
await app.restored;

const presenting = () => document.body.dataset.jpDeckMode === "presenting";
const sizes = new ResizeObserver(() => requestAnimationFrame(fit));
let notebook = null; // the one being presented

function currentNotebook() {
  const content = app.shell.currentWidget?.content;
  return content?.hasClass?.("jp-Notebook") ? content : null;
}

/** The slides, each a list of cell indices. */
function slides() {
  const found = [];
  notebook.widgets.forEach((cell, index) => {
    const type = cell.model.getMetadata("slideshow")?.slide_type;
    if (type === "skip" || type === "notes") return;
    if (type === "slide" || type === "subslide" || !found.length) found.push([]);
    found.at(-1).push(index);
  });
  return found;
}

/** The number, from 0, of the slide that the active cell is on or comes after. */
function position() {
  const started = ([first]) => first <= notebook.activeCellIndex;
  return Math.max(0, slides().findLastIndex(started));
}

function show() {
  const all = slides();
  const number = position();
  notebook.widgets.forEach(({ node }, index) => {
    const shown = all[number]?.includes(index) ?? false;
    node.classList.toggle("dsp-on-slide", shown);
    if (!shown) for (const audio of node.querySelectorAll("audio")) audio.pause();
  });
  if (notebook.node.dataset.dspSlide !== String(number + 1)) {
    document.dispatchEvent(new Event("dsp-pause")); // explorers' sound and Play
  }
  notebook.node.dataset.dspSlide = number + 1;
  notebook.node.dataset.dspSlides = all.length;
  fit();
}

/** Make the slide's pictures as wide as they can be without it overflowing. */
function fit() {
  if (!notebook) return;
  const frame = notebook.outerNode;
  const { most, beside, least, step } = PICTURE_WIDTH;
  for (let width = most; width >= least; width -= step) {
    frame.style.setProperty("--dsp-picture-width", width);
    frame.classList.toggle("dsp-side-by-side", width <= beside);
    if (frame.scrollHeight <= frame.clientHeight) break;
  }
}

function turn(by) {
  const all = slides();
  if (!all.length) return;
  const number = Math.min(Math.max(position() + by, 0), all.length - 1);
  document.activeElement?.blur();
  notebook.node.classList.remove("dsp-show-code");
  notebook.mode = "command";
  notebook.activeCellIndex = all[number][0];
  notebook.deselectAll();
  notebook.outerNode.scrollTop = 0;
}

/** Follow the deck as it starts, stops or moves to another notebook. */
function attach() {
  const next = presenting() ? currentNotebook() : null;
  if (next === notebook) return;
  notebook?.activeCellChanged.disconnect(show);
  sizes.disconnect();
  notebook = next;
  if (!notebook) return;
  notebook.activeCellChanged.connect(show);
  sizes.observe(notebook.outerNode);
  sizes.observe(notebook.viewportNode);
  show();
}

function toggleFullScreen() {
  if (document.fullscreenElement) document.exitFullscreen();
  else document.documentElement.requestFullscreen();
}

/** What a key does on a slide, or nothing if the focused element should have it. */
function actionFor({ key, shiftKey, target }) {
  if (key in CLICKER) return () => turn(CLICKER[key]);
  if (target.closest(CONTROLS)) {
    const release = key === "Escape" && !target.closest(".cm-editor");
    return release ? () => target.blur() : null;
  }
  if (key === " " && target.closest(".jp-Cell button")) return null;
  if (key in TURNS) return () => turn(key === " " && shiftKey ? -1 : TURNS[key]);
  if (key === "Home") return () => turn(-Infinity);
  if (key === "End") return () => turn(Infinity);
  if (key === "Escape") return () => app.commands.execute("deck:stop");
  if (key.toLowerCase() === "f") return toggleFullScreen;
  if (key.toLowerCase() === "c") {
    return () => notebook.node.classList.toggle("dsp-show-code");
  }
  // JupyterLab's one-letter shortcuts would add and cut cells out of sight.
  return key.length === 1 ? () => {} : null;
}

function intercept(type, choose) {
  const listener = (event) => {
    const action = notebook && !document.querySelector(".jp-Dialog") && choose(event);
    if (!action) return;
    event.preventDefault();
    event.stopImmediatePropagation();
    action();
  };
  window.addEventListener(type, listener, { capture: true });
}

intercept("keydown", (event) => {
  const chord = event.ctrlKey || event.metaKey || event.altKey;
  return chord ? null : actionFor(event);
});
intercept("click", ({ target }) => {
  const button = target.closest(".jp-Deck-Remote button");
  if (button?.matches(".jp-deck-mod-direction-forward")) return () => turn(1);
  if (button?.matches(".jp-deck-mod-direction-back")) return () => turn(-1);
  return null;
});
new MutationObserver(attach).observe(document.body, {
  attributeFilter: ["data-jp-deck-mode"],
});
app.shell.currentChanged.connect(attach);
attach();

if (PRESENT_ON_OPENING) {
  const panel = (await until(currentNotebook)).parent;
  await panel.context.ready;
  await panel.sessionContext.ready;
  await until(() => panel.sessionContext.session?.kernel?.status === "idle");
  const succeeded = await app.commands.execute("notebook:run-all-cells");
  // After an error, stay in the notebook, where the traceback can be read.
  if (succeeded) {
    panel.content.activeCellIndex = 0;
    await app.commands.execute("deck:start");
  }
}
