// One sound plays at a time: on this page, and in the browser's other tabs and frames.

const channel = new BroadcastChannel("dsp-sound");
const hush = (detail) =>
  document.dispatchEvent(new CustomEvent("dsp-sound", { detail }));
channel.addEventListener("message", () => hush(null));

/** Returns a function to call before making a sound. Other callers run `stop`. */
export function takeTurns(stop, signal) {
  const listener = ({ detail }) => detail !== stop && stop();
  document.addEventListener("dsp-sound", listener, { signal });
  document.addEventListener("dsp-pause", () => stop(), { signal }); // as when a slide turns
  signal.addEventListener("abort", () => stop());
  return () => {
    hush(stop);
    channel.postMessage(null);
  };
}
