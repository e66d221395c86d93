// The heading of the slide on show and the pixels by which it overflows, once drawn.
async () => {
  const frames = async (count) => {
    while (count--) await new Promise(requestAnimationFrame);
  };
  const cells = [...document.querySelectorAll(".dsp-on-slide")];
  const inside = (selector) => cells.flatMap((c) => [...c.querySelectorAll(selector)]);
  const loading = (output) => output.textContent.startsWith("Loading widget");
  const waiting = () =>
    inside(".jp-OutputArea-output").some(loading) ||
    inside(".dsp-view:empty, .dsp-explorer[aria-busy=true]").length;
  const deadline = performance.now() + 120000;
  while (waiting()) {
    if (performance.now() > deadline) throw new Error("A widget never loaded.");
    await frames(1);
  }
  await Promise.all(inside("img").map((image) => image.decode().catch(() => {})));
  await frames(1);
  await document.fonts.ready;
  await frames(3);

  const frame = document.querySelector(".jp-Deck .jp-WindowedPanel-outer");
  // Long code lines, formulas and tables scroll or are cut off inside their own boxes.
  const boxes = inside(
    ".cm-scroller, .jp-RenderedHTMLCommon, .jp-OutputArea-output, pre",
  );
  const edge = frame.getBoundingClientRect().right;
  const beyond = inside("mjx-math, table, .dsp-explorer").map(
    (node) => node.getBoundingClientRect().right - edge,
  );
  const hidden = [frame, ...boxes].map((box) => box.scrollWidth - box.clientWidth);
  const title = inside("h1, h2, h3, h4")[0] ?? cells[0];
  return {
    number: Number(frame.closest("[data-dsp-slide]").dataset.dspSlide),
    heading: title.textContent
      .replace(/[\s¶]+/g, " ")
      .trim()
      .slice(0, 60),
    explorers: inside(".dsp-explorer").length,
    empty: cells.every((cell) => cell.offsetHeight === 0),
    tooTall: frame.scrollHeight - frame.clientHeight,
    tooWide: Math.round(Math.max(...beyond, ...hidden)),
    cutOff: inside(
      ".dsp-readouts :is(span, b), .dsp-explorer :is(.dsp-value b, button)",
    )
      .filter((node) => node.scrollWidth > node.clientWidth + 1)
      .map((node) => node.textContent),
    errors: inside(".dsp-error, .jupyter-widgets-error-widget")
      .map((node) => node.textContent.trim())
      .filter(Boolean),
  };
};
