// JupyterLab treats keys pressed on a menu or button in a cell's output as notebook
// shortcuts: Down selects the next cell, B inserts one. Give them to the control.

const CONTROLS = ":is(.dsp-explorer, .dsp-player) :is(select, button, input, audio)";

window.addEventListener(
  "keydown",
  (event) => {
    const chord = event.ctrlKey || event.metaKey || event.altKey || event.shiftKey;
    if (!chord && event.target.matches?.(CONTROLS)) event.stopPropagation();
  },
  { capture: true },
);
