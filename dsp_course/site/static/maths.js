// Typeset the formulas that ../prose.py marked.

for (const element of document.querySelectorAll(".dsp-maths")) {
  const displayMode = element.matches(".dsp-display");
  const options = { displayMode, throwOnError: false, strict: false };
  window.katex.render(element.textContent, element, options);
}
