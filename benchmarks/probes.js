// What benchmarks/latency.py measures with, as `window.probes`.
() => {
  const onPicture = (area, action) => {
    const changes = new MutationObserver(action);
    changes.observe(area, { subtree: true, childList: true, attributeFilter: ["src"] });
    if (area.dataset.shown) changes.observe(area, { attributeFilter: ["data-shown"] });
    return changes;
  };

  window.probes = {
    // Sets `elapsed` to a promise of the milliseconds from the next key press until a
    // new picture is on the screen, as the browser's Element Timing reports it. That
    // ignores a canvas, so a dot of text is added in the same frame as its painting.
    stopwatch(area) {
      const dot = Object.assign(document.createElement("div"), { textContent: "." });
      dot.style.position = "absolute";
      const stage = area.querySelector("canvas")?.parentNode;
      const mark = () => {
        (stage ? dot : area.querySelector("img"))?.setAttribute("elementtiming", "new");
        stage?.append(dot);
      };
      if (!stage) mark();
      const changes = onPicture(area, mark);
      let pressed = Infinity;
      const start = (event) => {
        pressed = event.timeStamp;
      };
      addEventListener("keydown", start, { capture: true, once: true });
      this.elapsed = new Promise((resolve, reject) => {
        setTimeout(() => reject(new Error("The picture never changed.")), 60000);
        new PerformanceObserver((entries, paints) => {
          const isNew = (entry) => entry.element === dot || entry.loadTime > pressed;
          const paint = entries.getEntries().find(isNew);
          if (!paint) return;
          paints.disconnect();
          changes.disconnect();
          dot.remove();
          resolve(paint.renderTime - pressed);
        }).observe({ type: "element" });
      });
    },

    // Sets `rate()` to give the browser's frames a second that had a new picture.
    count(area) {
      const start = performance.now();
      let [pictures, request] = [0, 0];
      const changes = onPicture(area, () => {
        cancelAnimationFrame(request);
        request = requestAnimationFrame(() => {
          pictures += 1;
        });
      });
      this.rate = () => {
        changes.disconnect();
        return (1000 * pictures) / (performance.now() - start);
      };
    },

    // Add a slider that draws nothing: the most that any explorer could show here.
    idleSlider(area, positions) {
      const idle = Object.assign(document.createElement("div"), { id: "idle" });
      const slider = idle.appendChild(document.createElement("input"));
      Object.assign(slider, { type: "range", max: positions - 1 });
      slider.style.width = `${area.querySelector("input").offsetWidth}px`;
      slider.oninput = () => idle.setAttribute("data-shown", slider.value);
      slider.oninput();
      area.before(idle);
    },

    // Hold up the kernel's messages, each way, as a link of this round trip would.
    slowLink(milliseconds, bitsASecond) {
      const lane = () => {
        let [free, last] = [0, Promise.resolve()];
        return (data, deliver) => {
          const bits = 8 * (data.byteLength ?? data.length);
          free = Math.max(free, performance.now()) + (1000 * bits) / bitsASecond;
          const wait = free + milliseconds / 2 - performance.now();
          const due = new Promise((resolve) => setTimeout(resolve, wait));
          last = Promise.all([last, due]).then(deliver);
        };
      };
      const [up, down, slowed] = [lane(), lane(), new WeakSet()];
      const { send } = WebSocket.prototype;
      WebSocket.prototype.send = function (data) {
        if (!slowed.has(this)) {
          const receive = this.onmessage;
          this.onmessage = (event) => down(event.data, () => receive(event));
          slowed.add(this);
        }
        up(data, () => send.call(this, data));
      };
    },
  };
};
