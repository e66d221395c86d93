// Record every sample that Web Audio sends to the loudspeaker, in `window.tapped`.
() => {
  const worklet = `registerProcessor("tap", class extends AudioWorkletProcessor {
    process([[samples]]) {
      this.port.postMessage(samples ?? new Float32Array(128));
      return true;
    }
  })`;
  window.tapped = [];
  const connect = AudioNode.prototype.connect;
  let sum;
  AudioNode.prototype.connect = function (target) {
    const { context } = this;
    if (target === context.destination) {
      if (!sum) {
        sum = new GainNode(context);
        window.tapRate = context.sampleRate;
        const file = URL.createObjectURL(
          new Blob([worklet], { type: "text/javascript" }),
        );
        context.audioWorklet.addModule(file).then(() => {
          const tap = new AudioWorkletNode(context, "tap");
          tap.port.onmessage = ({ data }) => window.tapped.push(...data);
          connect.call(connect.call(sum, tap), context.destination);
        });
      }
      connect.call(this, sum);
    }
    return connect.call(this, target);
  };
};
