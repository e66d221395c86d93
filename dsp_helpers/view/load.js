// anywidget loads one script, which has no address to import others from. This one
// gives an address to each module that the kernel sent, and starts the main one.

globalThis.dspAddresses ??= new Map(); // by source, so that widgets share a module

function address(name, modules) {
  const source = modules[name].replace(
    /from "\.\/(\w+\.js)"/g,
    (_, other) => `from "${address(other, modules)}"`,
  );
  const known = globalThis.dspAddresses;
  if (!known.has(source)) {
    const file = new Blob([source], { type: "text/javascript" });
    known.set(source, URL.createObjectURL(file));
  }
  return known.get(source);
}

export default {
  async render({ model, el }) {
    const main = await import(address(model.get("main"), model.get("modules")));
    return main.render(el, model.get("content"), model.widget_manager);
  },
};
