// Bring a page's explorers and players to life, each when it comes near the screen.

import { address, FileSource } from "./source.js";
import { make } from "./view/dom.js";
import { render } from "./view/player.js";
import { ExplorerView } from "./view/view.js";

const waiting = new Set(document.querySelectorAll(".dsp-live"));

async function explore(place) {
  if (!waiting.delete(place)) return;
  try {
    const source = await FileSource.open(place.dataset.index);
    await source.frame(source.description.controls.map(({ start }) => start));
    place.append(new ExplorerView(source.description, source).root);
  } catch (error) {
    place.append(make("p", { class: "dsp-aside", role: "alert" }, error.message));
  }
}

const watcher = new IntersectionObserver(
  (entries) => {
    for (const { target, isIntersecting } of entries)
      if (isIntersecting) explore(target);
  },
  { rootMargin: "100% 0px" },
);
for (const place of waiting) watcher.observe(place);

// Tab would pass over an explorer that is still a picture, so it wakes them all.
document.addEventListener("keydown", ({ key }) => {
  if (key === "Tab") waiting.forEach(explore);
});

for (const place of document.querySelectorAll(".dsp-listen")) {
  const { sounds, note } = JSON.parse(place.dataset.player);
  render(place, {
    sounds: sounds.map(([label, name]) => [label, address(name)]),
    note,
  });
}
