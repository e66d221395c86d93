// Unpack a scene and paint it on a canvas. explorer/scene.py describes the format.

const [MOVE, LINE, QUADRATIC, CUBIC, CLOSE] = [1, 2, 3, 4, 79];
const PIECE = 16; // segments
const BYTES_A_MARK = 400; // roughly, once parsed

export async function unpack(packed) {
  const stream = new Response(packed).body.pipeThrough(
    new DecompressionStream("deflate"),
  );
  const buffer = await new Response(stream).arrayBuffer();
  const bytes = new Uint8Array(buffer);
  const start = 4 + new DataView(buffer).getUint32(0, true);
  const scene = JSON.parse(new TextDecoder().decode(bytes.subarray(4, start)));
  const count = scene.vertices;
  const xy = new Float32Array(2 * count);
  let sum = 0;
  for (let i = 0; i < xy.length; i++) {
    let folded = 0;
    for (let plane = 0; plane < 4; plane++) {
      folded |= bytes[start + count + plane * xy.length + i] << (8 * plane);
    }
    sum += (folded >>> 1) ^ -(folded & 1);
    xy[i] = sum / scene.steps;
  }
  const files = bytes.slice(start + 9 * count);
  return {
    ...scene,
    codes: bytes.slice(start, start + count),
    x: xy.subarray(0, count),
    y: xy.subarray(count),
    files,
    bytes: 9 * count + files.length + BYTES_A_MARK * (1 + scene.marks.length),
  };
}

/** The scene's images, by mark. They are large, so they are decoded for each use. */
export async function imagesOf({ marks, files }) {
  const decode = async (mark) => [
    mark,
    await createImageBitmap(new Blob([files.subarray(...mark.file)])),
  ];
  return new Map(await Promise.all(marks.filter((mark) => mark.file).map(decode)));
}

/** Paint `scene` over the whole of a canvas, at whatever size that has. */
export function paint(context, scene, images) {
  const { width, height } = context.canvas;
  const [across, up] = [width / scene.size[0], height / scene.size[1]];
  const view = { across, X: (x) => x * across, Y: (y) => height - y * up };
  const rectangle = ([x0, y0, x1, y1]) => {
    const [left, top] = [Math.round(view.X(x0)), Math.round(view.Y(y1))];
    return [left, top, Math.round(view.X(x1)) - left, Math.round(view.Y(y0)) - top];
  };
  for (const mark of scene.marks) {
    context.save();
    if (mark.clip) {
      context.beginPath();
      context.rect(...rectangle(mark.clip));
      context.clip();
    }
    if (mark.inside) {
      trace(context, scene, mark.inside, view.X, view.Y);
      context.clip();
    }
    if (mark.file) {
      context.imageSmoothingEnabled = mark.smooth;
      context.drawImage(images.get(mark), ...rectangle(mark.box));
      images.get(mark).close();
    } else {
      shape(context, scene, mark, view);
    }
    context.restore();
  }
}

function shape(context, scene, mark, { across, X, Y }) {
  // Level and upright edges are moved onto whole pixels of this screen, to be crisp.
  const square = isSquare(scene, mark.path);
  let centre = 0;
  if (mark.stroke) {
    const [colour, cap, join] = mark.stroke;
    const [width, offset, ...dashes] = mark.pen.map((length) => length * across);
    context.strokeStyle = colour;
    context.lineCap = cap === "projecting" ? "square" : cap;
    context.lineJoin = join;
    context.miterLimit = Math.max(mark.pen[0], 1);
    context.lineWidth = square && width > 1 ? Math.round(width) : width;
    context.lineDashOffset = offset;
    context.setLineDash(dashes);
    centre = (Math.max(Math.round(width), 1) % 2) / 2;
  }
  if (mark.fill) context.fillStyle = mark.fill;
  const snap = square ? (v) => Math.round(v - centre) + centre : (v) => v;
  const draw = (dx, dy) => {
    trace(
      context,
      scene,
      mark.path,
      (x) => snap(X(x + dx)),
      (y) => snap(Y(y + dy)),
    );
    if (mark.fill) context.fill();
    if (mark.stroke) context.stroke();
  };
  if (mark.at)
    for (let i = mark.at[0]; i < mark.at[1]; i++) draw(scene.x[i], scene.y[i]);
  else if (!square && isJagged(scene, mark)) strokeInPieces(context, scene, mark, X, Y);
  else draw(0, 0);
}

/** Whether a mark is a solid line that goes up and down many times, like noise. */
function isJagged({ codes, y, size }, { path: [start, end], fill, pen }) {
  if (fill || pen?.length !== 2) return false;
  let climb = 0;
  for (let i = start + 1; i < end; i++) {
    if (codes[i] > LINE) return false;
    if (codes[i] === LINE) climb += Math.abs(y[i] - y[i - 1]);
  }
  return end - start > 100 && climb > 8 * size[1];
}

/** A browser can take seconds over one path that keeps overlapping itself. */
function strokeInPieces(
  context,
  scene,
  { path: [start, end], stroke: [colour] },
  X,
  Y,
) {
  const opacity = Number.parseInt(colour.slice(7), 16) / 255;
  const { width, height } = context.canvas;
  // Pieces of a translucent line would darken each other, so they meet on a layer.
  const pen =
    opacity < 1 ? new OffscreenCanvas(width, height).getContext("2d") : context;
  const { lineWidth } = context;
  const strokeStyle = colour.slice(0, 7);
  Object.assign(pen, { lineWidth, strokeStyle, lineCap: "round", lineJoin: "round" });
  for (let i = start; i < end - 1; i += PIECE) {
    trace(pen, scene, [i, Math.min(i + PIECE + 1, end)], X, Y);
    pen.stroke();
  }
  context.globalAlpha = opacity;
  if (pen !== context) context.drawImage(pen.canvas, 0, 0);
}

/** Whether a path is a few level and upright lines. A slow curve is not. */
function isSquare({ codes, x, y }, [start, end]) {
  if (end - start > 1024) return false;
  let run = 0;
  for (let i = start + 1; i < end; i++) {
    if (codes[i] === QUADRATIC || codes[i] === CUBIC) return false;
    if (codes[i] !== LINE) continue;
    if (x[i] !== x[i - 1] && y[i] !== y[i - 1]) return false;
    run = Math.max(run, Math.abs(x[i] - x[i - 1]), Math.abs(y[i] - y[i - 1]));
  }
  return run > 2;
}

function trace(context, { codes, x, y }, [start, end], X, Y) {
  context.beginPath();
  for (let i = start; i < end; i++) {
    const [code, px, py] = [codes[i], X(x[i]), Y(y[i])];
    if (code === LINE) context.lineTo(px, py);
    else if (code === MOVE) context.moveTo(px, py);
    else if (code === CLOSE) context.closePath();
    else if (code === QUADRATIC) {
      context.quadraticCurveTo(px, py, X(x[i + 1]), Y(y[i + 1]));
      i += 1;
    } else if (code === CUBIC) {
      context.bezierCurveTo(px, py, X(x[i + 1]), Y(y[i + 1]), X(x[i + 2]), Y(y[i + 2]));
      i += 2;
    }
  }
}
