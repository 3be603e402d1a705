// The controls: which analysis plays, at which frame, and the curve beneath it.
"use strict";

const stage = new Stage($("stage"));
const player = { animation: null, frame: 0, playing: false, view: "oblique", cursor: () => {} };
const SECONDS = { mode: 2, pushover: 5 }; // that one pass takes; a history takes its own time
const chosen = (id) => ($(id).value === "" ? null : Number($(id).value));
const threeFigures = (value) => Number(value.toPrecision(3)).toLocaleString("en", { maximumSignificantDigits: 3 });

// The words for a frame: its time, its step, or the mode's title.
function frameLabel({ kind, title, chart, labels, frames }, frame) {
  if (kind === "history") return `${chart.x[frame].toFixed(2)} s of ${chart.x[frames - 1].toFixed(2)} s`;
  return kind === "mode" ? title : `Step ${frame} of ${frames - 1}: ${labels[frame]}`;
}

// What is said of a part under the pointer: its properties, or when its hinge yields.
function describe(part) {
  if (!part.hinge) return part.detail;
  const { kind, chart, hinges } = player.animation;
  const when = (frame) => (kind === "history" ? `${chart.x[frame].toFixed(2)} s` : `step ${frame}`);
  const events = ["yields", "reaches its strain limit"].map((what, n) => [what, hinges[part.hinge][n]]);
  return events.filter(([, frame]) => frame !== null).map(([what, frame]) => `${what} by ${when(frame)}`).join("; ");
}

// Draws one frame of the chosen animation, or the bridge at rest, and updates the status.
async function showFrame(frame) {
  const { animation } = player, alone = animation?.support ?? null;
  const stretch = 2 ** Number($("exaggeration").value), factor = (animation?.factor ?? 0) * stretch;
  player.frame = $("step").value = frame;
  if (animation) {
    const states = Object.keys(animation.hinges).map((hinge) => hingeState(animation, hinge, frame));
    const limits = states.filter((state) => state === "limit").length, yields = states.filter(Boolean).length;
    $("moment").textContent = frameLabel(animation, frame);
    $("scale").textContent = animation.kind === "mode" ? "A mode's size is arbitrary" : `Displacements × ${threeFigures(factor)}`;
    $("hinges").textContent = !states.length ? "" : `${yields} of ${states.length} hinges yielded, ${limits} at the strain limit`;
    player.cursor(frame);
  }
  await stage.draw(anchorMotions(animation && stateOf(animation, frame), factor), (kind, part) => {
    if (alone !== null && part.support !== alone) return false;
    if (part.hinge) return hingeState(animation, part.hinge, frame) === kind;
    return $("deck").checked || !["slab", "girder"].includes(kind);
  });
}

// Plays the chosen animation. Frames follow the clock, so a slow machine drops some and keeps time.
async function play() {
  const { kind, frames, chart } = player.animation;
  const run = {}; // tells this playing from a later one
  player.playing = run;
  const times = Array.from({ length: frames }, (_, n) => (kind === "history" ? chart.x[n] : (n * SECONDS[kind]) / frames));
  const start = performance.now() / 1000 - (player.frame < frames - 1 ? times[player.frame] : 0);
  $("play").textContent = "Pause";
  while (player.playing === run) {
    const now = (performance.now() / 1000 - start) % (kind === "mode" ? SECONDS.mode : Infinity);
    const frame = Math.max(0, times.findLastIndex((time) => time <= now));
    if (frame !== player.frame && !stage.held) await showFrame(frame);
    if (kind !== "mode" && player.frame === frames - 1 && player.playing === run) pause();
    await new Promise(requestAnimationFrame);
  }
}

function pause() {
  player.playing = false;
  $("play").textContent = "Play";
}

// Draws the history or the pushover curve under the picture, with a cursor at the current frame.
function drawChart() {
  const svg = $("chart"), chart = player.animation?.chart;
  svg.replaceChildren();
  svg.toggleAttribute("hidden", !chart);
  player.cursor = () => {};
  if (!chart) return;
  const add = (tag, attributes, text = "") => {
    const element = svg.appendChild(document.createElementNS(svg.namespaceURI, tag));
    for (const key in attributes) element.setAttribute(key, attributes[key]);
    return Object.assign(element, { textContent: text });
  };
  const lines = Object.entries(chart.lines), values = lines.flatMap(([, line]) => line);
  const [left, right, top, bottom] = [52, svg.clientWidth - 6, 20, 102], last = chart.x.at(-1) || 1;
  const low = Math.min(0, ...values), high = Math.max(1e-9, ...values);
  const X = (x) => left + ((right - left) * x) / last, Y = (y) => bottom - ((bottom - top) * (y - low)) / (high - low);
  svg.setAttribute("aria-label", `${chart.yLabel} against ${chart.xLabel}`);
  add("path", { d: `M${left},${top}V${bottom}M${left},${Y(0)}H${right}`, stroke: "#cfd6de" });
  const heading = add("text", { x: 0, y: 11 }, chart.yLabel);
  add("text", { x: (left + right) / 2, y: 116, "text-anchor": "middle" }, chart.xLabel);
  add("text", { x: left, y: 116 }, "0");
  add("text", { x: right, y: 116, "text-anchor": "end" }, threeFigures(last));
  for (const y of [low, high]) add("text", { x: left - 5, y: Y(y) + 4, "text-anchor": "end" }, threeFigures(y));
  lines.forEach(([name, line], n) => {
    const style = { fill: "none", stroke: ["#0b63a8", "#b45f06"][n], "stroke-width": 1.4, "stroke-dasharray": n ? "4 2" : "none" };
    add("polyline", { ...style, points: line.map((y, frame) => `${X(chart.x[frame])},${Y(y)}`).join(" ") });
    if (lines.length > 1) heading.append(add("tspan", { dx: 12, fill: style.stroke }, `${n ? "╌" : "─"} ${name}`));
  });
  const cursor = add("path", { stroke: "#1d2733" });
  player.cursor = (frame) => cursor.setAttribute("d", `M${X(chart.x[frame])},${top - 4}V${bottom}`);
  player.cursor(Math.min(player.frame, chart.x.length - 1));
}

// Points the camera at the chosen support, or at the whole bridge.
async function aimCamera() {
  const alone = player.animation?.support ?? null;
  await Plotly.Plots.resize($("stage"));
  await stage.aimCamera(player.view, alone ?? chosen("focus"), alone !== null);
}

// Switches to the animation that is chosen in the list, at its peak.
async function chooseAnimation() {
  pause();
  const before = [player.animation?.support, $("stage").clientHeight];
  const animation = (player.animation = DATA.animations[chosen("animation")] ?? null);
  $("player").hidden = $("status").hidden = !animation;
  $("focus").disabled = (animation?.support ?? null) !== null;
  $("exaggeration").value = 0;
  $("step").max = (animation?.frames ?? 1) - 1;
  $("note").textContent = animation?.note ?? "";
  $("early-end").textContent = animation?.early_end ? `Ended early. ${animation.early_end}` : "";
  drawChart();
  await showFrame(animation?.peak ?? 0);
  if (before[0] !== animation?.support || before[1] !== $("stage").clientHeight) await aimCamera();
}

// `aria-busy` on the body tells assistive tools, and tests, when the picture is still being drawn.
const whileBusy = (act) => async (event) => {
  document.body.setAttribute("aria-busy", "true");
  await act(event);
  document.body.setAttribute("aria-busy", "false");
};

whileBusy(async () => {
  const groups = new Map();
  DATA.animations.forEach(({ heading, title, early_end }, n) => {
    if (!groups.has(heading)) groups.set(heading, Object.assign(document.createElement("optgroup"), { label: heading }));
    groups.get(heading).append(new Option(early_end ? `${title} (ended early)` : title, n));
  });
  $("animation").append(...groups.values());
  $("focus").append(...DATA.supports.map(({ name }, n) => new Option(name, n)));
  await stage.open(describe);
  await showFrame(0);
  await aimCamera();
  stage.listen();
  $("animation").onchange = whileBusy(chooseAnimation);
  $("focus").onchange = whileBusy(aimCamera);
  $("views").onclick = whileBusy(({ target }) => { player.view = target.dataset.view ?? player.view; return aimCamera(); });
  $("deck").onchange = $("exaggeration").oninput = whileBusy(() => showFrame(player.frame));
  $("step").oninput = whileBusy(() => { pause(); return showFrame(Number($("step").value)); });
  $("play").onclick = () => (player.playing ? pause() : play());
  addEventListener("resize", drawChart);
})();
