// What the theme's pages lack for keyboards and screen readers.

for (const caption of document.querySelectorAll(".caption[role=heading]"))
  caption.setAttribute("aria-level", 2);

// What is wider than the page scrolls, and a keyboard must be able to scroll it.
const wide = new ResizeObserver((entries) => {
  for (const { target } of entries)
    if (target.scrollWidth > target.clientWidth) target.tabIndex = 0;
});
await document.fonts.ready;
for (const box of document.querySelectorAll(".dsp-display, .table-wrapper, pre"))
  wide.observe(box);
