// Open a notebook with no kernel, in place of the one on show, and describe it.
async (path) => {
  const earlier = jupyterapp.shell.currentWidget;
  const kernelPreference = { shouldStart: false, canStart: false };
  const panel = await jupyterapp.commands.execute("docmanager:open", {
    path,
    kernelPreference,
  });
  if (earlier !== panel) earlier.dispose();
  await panel.context.ready;
  await panel.revealed;

  const all = (selector) => [...panel.node.querySelectorAll(selector)];
  const texts = panel.content.widgets.filter((cell) => cell.model.type === "markdown");
  const pause = () => new Promise((resolve) => setTimeout(resolve, 100));
  const drawn = (cell) => cell.node.querySelector(".jp-RenderedMarkdown > *");
  // Formulas and links are filled in later; what is still raw after that is broken.
  const raw = () =>
    !texts.every(drawn) ||
    all(".jp-RenderedMarkdown").some((text) => /\$[^$]+\$/.test(text.textContent));
  for (let i = 0; i < 100 && raw(); i++) await pause();
  await pause();
  await Promise.all(all("img").map((image) => image.decode().catch(() => {})));

  return {
    links: all(".jp-RenderedMarkdown a:not(.jp-InternalAnchorLink)")
      .filter((link) => !link.id && !link.dataset.jupyterId)
      .map((link) => ({
        text: link.textContent,
        href: link.getAttribute("href") ?? "",
      })),
    anchors: all(".jp-RenderedMarkdown :is([id], [data-jupyter-id])").map(
      (node) => node.dataset.jupyterId ?? node.id,
    ),
    brokenPictures: all(".jp-RenderedMarkdown img, .jp-OutputArea img")
      .filter((image) => !image.naturalWidth)
      .map((image) => image.alt),
    explorersWithoutStill: panel.content.widgets
      .filter((cell) => cell.model.type === "code")
      .filter((cell) => /^@dsp\.explore/m.test(cell.model.sharedModel.source))
      .filter((cell) => !cell.node.querySelector(".jp-RenderedImage img")).length,
    deadWidgets: all(".jp-OutputArea-output").filter((output) =>
      /model not found|Loading widget/.test(output.textContent),
    ).length,
  };
};
