// The picture: solids, names, the camera, and what the pointer rests on.
"use strict";

const $ = (id) => document.getElementById(id);
const KINDS = { // dark and light shade, then the legend's mark and words
  slab: ["#39434f", "#7f8b99"],
  girder: ["#66727f", "#cdd5de"],
  bent: ["#6d6b66", "#e9e4d8"],
  abutment: ["#66645f", "#dcd6c8"],
  foundation: ["#766650", "#dac9ab"],
  bearing: ["#14181e", "#4a5563", "■", "bearing"],
  spring: ["#075c40", "#2fbf8f", "∿", "spring"],
  gap: ["#0a4f88", "#2f8fdd", "▬", "gap"],
  device: ["#50307e", "#a98bdc", "▮", "key, damper or restrainer"],
  yielded: ["#c26a00", "#ffc02e", "◆", "hinge has yielded"],
  limit: ["#7d0f0a", "#f0392e", "✶", "hinge at its strain limit"],
};
const VIEWS = { oblique: [-124, 14], side: [-90, 0], plan: [-90, 89.9], end: [180, 0] }; // azimuth and elevation, degrees
const PROJECTION = { type: "orthographic" }; // so that the side and the plan are true to scale
const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
const cross = (a, b) => [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
const xyz = ([x, y, z]) => ({ x, y, z });
const vertex = (layer, n) => layer.vertices.subarray(3 * n, 3 * n + 3);

// How brightly a face is lit. Light is painted on once, since plotly's own depends on the scene's proportions.
function shade(layer, face) {
  const [a, b, c] = [0, 1, 2].map((corner) => vertex(layer, layer.faces[3 * face + corner]));
  const normal = cross(b.map((value, n) => value - a[n]), c.map((value, n) => value - a[n]));
  const size = Math.hypot(...normal) || 1;
  return Math.min(1, 0.18 + (0.68 * Math.abs(dot(normal, [0.3, 0.85, 0.43])) + 0.52 * Math.abs(normal[2])) / size);
}

// The vertices of the whole bridge, or of one support.
function pointsOf(support) {
  return LAYERS.flatMap((layer) => {
    const own = layer.faces.filter((_, n) => support === null || PARTS[layer.parts[Math.floor(n / 3)]].support === support);
    return [...new Set(own)].map((n) => vertex(layer, n));
  });
}

// The least and the greatest coordinate of some points along a direction.
function extent(points, direction) {
  const values = points.map((point) => dot(point, direction));
  return [values.reduce((a, b) => Math.min(a, b)), values.reduce((a, b) => Math.max(a, b))];
}

// The plotly scene that shows the mesh.
class Stage {
  constructor(element) {
    this.element = element;
    for (const layer of LAYERS) layer.shades = Float32Array.from(layer.parts, (_, face) => shade(layer, face));
    const points = pointsOf(null), box = [[1, 0, 0], [0, 1, 0], [0, 0, 1]].map((axis) => extent(points, axis));
    this.size = 4 * Math.max(...box.map(([low, high]) => high - low)); // plotly cuts what leaves its box
  }

  // Makes the scene and its legend. `describe` gives the words for a part under the pointer.
  async open(describe) {
    const [xaxis, yaxis, zaxis] = [0, 1, 2].map(() => ({ visible: false, showspikes: false }));
    const scene = { xaxis, yaxis, zaxis, aspectmode: "manual", dragmode: "turntable", camera: { projection: PROJECTION } };
    const layout = { scene, margin: { l: 0, r: 0, t: 0, b: 0 }, paper_bgcolor: "rgba(0,0,0,0)", showlegend: false };
    const traces = LAYERS.map(({ kind }) => ({
      type: "mesh3d", name: kind, visible: false, hoverinfo: "none", showscale: false,
      intensitymode: "cell", cmin: 0, cmax: 1, colorscale: [[0, KINDS[kind][0]], [1, KINDS[kind][1]]],
      lighting: { ambient: 1, diffuse: 0, specular: 0, fresnel: 0 },
    }));
    await Plotly.newPlot(this.element, traces, layout, { displayModeBar: false, responsive: true });
    for (const [, colour, mark, words] of LAYERS.map(({ kind }) => KINDS[kind]).filter((kind) => kind[2])) {
      const item = $("legend").appendChild(document.createElement("li"));
      item.append(Object.assign(document.createElement("b"), { textContent: mark, style: `color: ${colour}` }), words);
    }
    this.describe = describe;
  }

  // Shows a part's name under the pointer. Names go in as text, so that plotly's markup never sees them.
  listen() {
    const tip = $("tip");
    this.element.on("plotly_hover", ({ points: [{ curveNumber, pointNumber }] }) => {
      const layer = LAYERS[curveNumber], part = PARTS[layer.parts[layer.shown[pointNumber]]];
      if (!part) return;
      [tip.firstChild.textContent, tip.lastChild.textContent, tip.hidden] = [part.name, this.describe(part), false];
      place();
    });
    let pointer = [0, 0];
    const place = () => {
      const frame = this.element.getBoundingClientRect();
      const [x, y] = [pointer[0] - frame.left, pointer[1] - frame.top];
      tip.style.left = `${Math.max(0, Math.min(x + 14, frame.width - tip.offsetWidth))}px`;
      tip.style.top = `${y + 18 + tip.offsetHeight < frame.height ? y + 18 : y - 10 - tip.offsetHeight}px`;
    };
    this.element.addEventListener("pointermove", (event) => { pointer = [event.clientX, event.clientY]; place(); });
    this.element.addEventListener("pointerdown", (event) => { pointer = [event.clientX, event.clientY]; this.held = true; });
    for (const name of ["pointerup", "pointercancel"]) addEventListener(name, () => (this.held = false));
    this.element.on("plotly_unhover", () => (tip.hidden = true));
    this.element.addEventListener("mouseleave", () => (tip.hidden = true));
  }

  // Draws the parts that `isShown` accepts, displaced by their anchors' motions.
  draw(motions, isShown) {
    const update = { x: [], y: [], z: [], i: [], j: [], k: [], intensity: [], visible: [] };
    for (const layer of LAYERS) {
      const shownParts = PARTS.map((part) => isShown(layer.kind, part));
      const shown = (layer.shown = Uint32Array.from(layer.parts.keys()).filter((face) => shownParts[layer.parts[face]]));
      const [i, j, k] = [0, 1, 2].map((corner) => shown.map((face) => layer.faces[3 * face + corner]));
      const intensity = Float32Array.from(shown, (face) => layer.shades[face]);
      const trace = { ...positions(layer, motions), i, j, k, intensity, visible: shown.length > 0 };
      for (const key in update) update[key].push(trace[key]);
    }
    // Plotly puts the camera back to where it last noted it, and notes no touch.
    const camera = this.element._fullLayout.scene?._scene?.getCamera?.();
    return Plotly.update(this.element, update, camera ? { "scene.camera": camera } : {});
  }

  // Fits the whole bridge, or one support, into the picture.
  aimCamera(view, support, alone) {
    const { clientWidth: width, clientHeight: height } = this.element;
    const supports = support === null ? DATA.supports : [DATA.supports[support]];
    const points = [...pointsOf(support), ...supports.map(({ point }) => point)];
    let [azimuth, rise] = VIEWS[view].map((degrees) => (degrees * Math.PI) / 180);
    if (view === "oblique" && (support !== null || width < 1.3 * height)) azimuth -= 0.35;
    if (view === "oblique" && support === 0) azimuth = -Math.PI - azimuth; // from the span, where the seat shows
    $("tip").hidden = true;
    if (support !== null) azimuth += supports[0].heading + (view === "oblique" ? 0 : supports[0].skew);
    const back = [Math.cos(rise) * Math.cos(azimuth), Math.cos(rise) * Math.sin(azimuth), Math.sin(rise)];
    const right = [-Math.sin(azimuth), Math.cos(azimuth), 0], up = cross(back, right);
    const [sideways, upward, deep] = [right, up, back].map((axis) => extent(points, axis));
    const fill = support === null && supports.length > 1 ? 0.94 : 0.7; // of the picture, which is 2 high
    const scale = 2 * Math.min((fill * width) / height / (sideways[1] - sideways[0]), 0.76 / (upward[1] - upward[0]));
    const middle = back.map((_, n) => dot([right[n], up[n], back[n]], [sideways, upward, deep].map(([a, b]) => (a + b) / 2)));
    const ranges = middle.map((at, n) => [`scene.${"xyz"[n]}axis.range`, [at - this.size / 2, at + this.size / 2]]);
    const distance = Math.max(view === "end" ? 1.5 : 6, 0.6 * scale * (deep[1] - deep[0])); // what is nearer is cut away
    let last = -Infinity; // names that would overlap are left out
    const named = supports.filter(({ name, point }) => {
      const at = (dot(point, right) * scale * height) / 2, half = 4 * Math.min(name.length, 24) + 4;
      const clear = at - half > last;
      if (clear) last = at + half;
      return clear;
    });
    const annotations = (alone || DATA.supports.length < 2 ? [] : named).map(({ name, point }) => ({
      ...xyz(point), ax: 0, ay: -44, arrowhead: 0, arrowwidth: 1, arrowcolor: "#5b6673", font: { size: 12, color: "#1d2733" },
      bgcolor: "rgba(255,255,255,0.75)",
      text: [...name].slice(0, 24).join("").replace(/[&<>$]/g, (letter) => `&#${letter.charCodeAt(0)};`),
    }));
    return Plotly.relayout(this.element, {
      "scene.aspectratio": xyz([0, 1, 2].map(() => scale * this.size)),
      ...Object.fromEntries(ranges),
      "scene.camera": { eye: xyz(back.map((v) => v * distance)), center: xyz([0, 0, 0]), up: xyz([0, 0, 1]), projection: PROJECTION },
      "scene.annotations": annotations,
    });
  }
}
