// Typeset the formulas that ../prose.py marked.

for (const element of document.querySelectorAll(".dsp-maths")) {
  const displayMode = element.matches(".dsp-display");
  const options = { displayMode, throwOnError: false, strict: false };
  window.katex.render(element.textContent, element, options);
}

// What is wider than the page scrolls, and a keyboard must be able to scroll it.
const wide = new ResizeObserver((entries) => {
  for (const { target } of entries)
    if (target.scrollWidth > target.clientWidth) target.tabIndex = 0;
});
await document.fonts.ready;
for (const box of document.querySelectorAll(".dsp-display, .table-wrapper, pre"))
  wide.observe(box);
