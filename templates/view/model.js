// The mesh, and where it stands in any frame of an animation.
"use strict";

const DATA = JSON.parse(document.getElementById("data").textContent);

// Decodes base 64 into a typed array.
function unpack(text, Type) {
  return new Type(Uint8Array.from(atob(text), (letter) => letter.charCodeAt(0)).buffer);
}

const PARTS = DATA.parts.map(([name, detail, support, hinge]) => ({ name, detail, support, hinge }));
const ANCHORS = unpack(DATA.anchors, Float32Array);
const EVERY_ENTRY = Uint32Array.from({ length: DATA.stateSize }, (_, n) => n);
const TERMS = {
  rows: unpack(DATA.terms.rows, Uint32Array),
  columns: unpack(DATA.terms.columns, Uint32Array),
  values: unpack(DATA.terms.values, Float32Array),
};
const LAYERS = DATA.layers.map((layer) => ({
  kind: layer.kind,
  vertices: unpack(layer.vertices, Float32Array),
  anchors: unpack(layer.anchors, Uint32Array),
  faces: unpack(layer.faces, Uint32Array),
  parts: unpack(layer.parts, Uint32Array),
}));

// The state in one frame: the displacements of the model's nodes, then the tilts of its deck, in metres.
function stateOf(animation, frame) {
  const { shapes, weights, frames } = animation;
  for (const table of [shapes, weights]) table.values ??= unpack(table.shares, Int16Array);
  animation.entries ??= animation.moving ? unpack(animation.moving, Uint32Array) : EVERY_ENTRY;
  const moving = animation.entries;
  const size = moving.length;
  const state = new Float64Array(DATA.stateSize);
  shapes.scales.forEach((scale, shape) => {
    const weight = scale * weights.scales[shape] * weights.values[shape * frames + frame];
    for (let n = 0; n < size; n++) state[moving[n]] += weight * shapes.values[shape * size + n];
  });
  return state;
}

// The three displacements and three rotations of each anchor in a state, exaggerated by `factor`.
function anchorMotions(state, factor) {
  const motions = new Float64Array(2 * ANCHORS.length);
  if (state) TERMS.values.forEach((value, n) => (motions[TERMS.rows[n]] += factor * value * state[TERMS.columns[n]]));
  return motions;
}

// The coordinates of a layer's vertices, each carried by its anchor.
function positions({ vertices, anchors }, motions) {
  const [x, y, z] = [0, 1, 2].map(() => new Float32Array(anchors.length));
  anchors.forEach((anchor, n) => {
    const m = 6 * anchor;
    const dx = vertices[3 * n] - ANCHORS[3 * anchor];
    const dy = vertices[3 * n + 1] - ANCHORS[3 * anchor + 1];
    const dz = vertices[3 * n + 2] - ANCHORS[3 * anchor + 2];
    x[n] = vertices[3 * n] + motions[m] + motions[m + 4] * dz - motions[m + 5] * dy;
    y[n] = vertices[3 * n + 1] + motions[m + 1] + motions[m + 5] * dx - motions[m + 3] * dz;
    z[n] = vertices[3 * n + 2] + motions[m + 2] + motions[m + 3] * dy - motions[m + 4] * dx;
  });
  return { x, y, z };
}

// "yielded", "limit" or null: the worst that a hinge has been up to this frame.
function hingeState(animation, hinge, frame) {
  const [yielded, limit] = animation?.hinges[hinge] ?? [null, null];
  if (limit !== null && frame >= limit) return "limit";
  return yielded !== null && frame >= yielded ? "yielded" : null;
}
