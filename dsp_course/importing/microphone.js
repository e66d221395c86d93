// Record on a click, and send the kernel 16-bit samples with their rate.

const LONGEST_SECONDS = 30; // small enough for one message to a plain JupyterLab
// A browser's aids for telephone calls would remove steady tones and change levels.
const UNTREATED = {
  echoCancellation: false,
  noiseSuppression: false,
  autoGainControl: false,
};
const TAP = `registerProcessor("tap", class extends AudioWorkletProcessor {
  process([[samples]]) {
    if (samples) this.port.postMessage(samples);
    return true;
  }
});`;
const REASONS = {
  NotAllowedError:
    "Permission to use the microphone was refused. Allow it in the site settings " +
    "beside the address bar and press Record again, or upload a file.",
  NotFoundError: "No microphone was found. Plug one in, or upload a file.",
  NotReadableError: "The microphone is busy. Close the program that is using it.",
};

function reason(error) {
  if (!navigator.mediaDevices) {
    return "Browsers record only on localhost or https pages. Upload a file instead.";
  }
  return REASONS[error.name] ?? `Cannot record (${error.message}). Upload a file.`;
}

/** Open the microphone, and pass on each block of samples until `release()`. */
async function open(onBlock, onEnded) {
  const stream = await navigator.mediaDevices.getUserMedia({ audio: UNTREATED });
  const address = URL.createObjectURL(new Blob([TAP], { type: "text/javascript" }));
  let context;
  let tap;
  function release() {
    for (const track of stream.getTracks()) track.stop();
    if (tap) tap.port.onmessage = null;
    context?.close();
    URL.revokeObjectURL(address);
  }
  try {
    context = new AudioContext();
    await context.audioWorklet.addModule(address);
    const mono = { channelCount: 1, channelCountMode: "explicit" };
    tap = new AudioWorkletNode(context, "tap", mono);
    tap.port.onmessage = ({ data }) => onBlock(data);
    context.createMediaStreamSource(stream).connect(tap).connect(context.destination);
    stream.getTracks()[0].onended = onEnded;
  } catch (error) {
    release();
    throw error;
  }
  return { fs: context.sampleRate, release };
}

function render({ model, el }) {
  const button = document.createElement("button");
  const status = document.createElement("span");
  button.className = "jupyter-button";
  status.setAttribute("role", "status");
  el.classList.add("dsp-microphone");
  el.append(button, status);
  let microphone = null;
  let samples = [];
  let removed = false;

  function say(message) {
    button.textContent = microphone ? "Stop" : "Record";
    button.classList.toggle("mod-danger", Boolean(microphone));
    if (status.textContent !== message) status.textContent = message;
  }

  function collect(block) {
    for (const value of block) {
      samples.push(Math.max(-32768, Math.min(32767, Math.round(32768 * value))));
    }
    const seconds = Math.floor(samples.length / microphone.fs);
    if (seconds >= LONGEST_SECONDS) stop();
    else say(`Recording: ${seconds} s of at most ${LONGEST_SECONDS}.`);
  }

  async function start() {
    button.disabled = true;
    say("Waiting for the microphone…");
    try {
      microphone = await open(collect, stop);
      if (removed) stop();
      else say("Recording.");
    } catch (error) {
      say(reason(error));
    }
    button.disabled = false;
  }

  function stop() {
    if (!microphone) return;
    const { fs, release } = microphone;
    const recorded = Int16Array.from(samples);
    release();
    microphone = null;
    samples = [];
    if (recorded.length) model.send({ fs }, undefined, [recorded.buffer]);
    const length = recorded.length
      ? `${(recorded.length / fs).toFixed(1)} s`
      : "nothing";
    say(`Recorded ${length}. The microphone is off.`);
  }

  button.onclick = () => (microphone ? stop() : start());
  say("");
  return () => {
    removed = true;
    stop();
  };
}

export default { render };
