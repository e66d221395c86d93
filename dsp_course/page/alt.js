// JupyterLab ignores the "alt" in a picture's output metadata. Put it on the <img>.

function describe(image) {
  const notebooks = [...(window.jupyterapp?.shell.widgets("main") ?? [])];
  const holds = (widget) => widget.node.contains(image);
  const area = notebooks.find(holds)?.content?.widgets?.find(holds)?.outputArea;
  const index = area?.widgets.findIndex(holds) ?? -1;
  const alt = index < 0 ? null : area.model.get(index).metadata["image/png"]?.alt;
  if (alt) image.alt = alt;
}

// A picture may load before it is on the page, so watch for it to arrive there.
new MutationObserver((changes) => {
  for (const node of changes.flatMap((change) => [...change.addedNodes])) {
    if (node.nodeType !== Node.ELEMENT_NODE) continue;
    const images = node.matches("img")
      ? [node]
      : node.querySelectorAll("img:not([alt])");
    for (const image of images) describe(image);
  }
}).observe(document.documentElement, { childList: true, subtree: true });
