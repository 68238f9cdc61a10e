
// This only sets out the frames that Python computed. It knows no rule of the algorithm.
// Text enters the page through text nodes alone, so no name can become markup.

const byId = (id) => document.getElementById(id);
const data = JSON.parse(byId("data").textContent);
const film = data.frames;
const faultAt = film.findIndex((frame) => frame.fault);
const camera = new Camera(byId("picture"), data.size, followCamera);
const TILE = 240;
const FIRST_ROWS = 40;
let now = -1;
let chosen = null;
let player = null;

function html(tag, ...children) {
  const element = document.createElement(tag);
  element.append(...children);
  return element;
}

function svg(parent, tag, attributes) {
  const element = document.createElementNS(parent.namespaceURI, tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  return parent.appendChild(element);
}

// The picture

const layers = new Map(Object.entries(data.layers).map(([name, shape]) => (
  [name, { shape, size: 0, tiles: new Map(), group: svg(byId("layers"), "g", { class: name }) }]
)));

/** A layer is cut into square tiles, since browsers paint many small paths faster than one. */
function tileFor(layer, piece) {
  const key = data.pieces[piece].slice(1).split(/[ L]/, 2).map((at) => Math.floor(at / TILE)).join();
  if (!layer.tiles.has(key)) {
    layer.tiles.set(key, { shape: layer.shape, pieces: new Set(), path: svg(layer.group, "path", {}) });
  }
  return layer.tiles.get(key);
}

/** Toggling a frame's pieces leads to it from the frame before, and also back again. */
function drawFrame(target) {
  const touched = new Set();
  for (const frame of film.slice(Math.min(now, target) + 1, Math.max(now, target) + 1)) {
    for (const [name, pieces] of Object.entries(frame.toggles)) {
      const layer = layers.get(name);
      for (const piece of pieces) {
        const tile = tileFor(layer, piece);
        const wasShown = tile.pieces.delete(piece);
        if (!wasShown) tile.pieces.add(piece);
        layer.size += wasShown ? -1 : 1;
        touched.add(tile);
      }
    }
  }
  for (const { path, pieces, shape } of touched) {
    path.setAttribute("d", Array.from(pieces, (piece) => data.pieces[piece] + shape).join(""));
  }
  data.keys.forEach((names, k) => {
    byId("key").children[k].hidden = !names.some((name) => layers.get(name).size);
  });
}

function followCamera() {
  byId("world").setAttribute("transform", `translate(${camera.x} ${camera.y}) scale(${camera.scale})`);
  byId("layers").style.setProperty("--pixel", `${1 / camera.scale}px`);
  const { width, height } = camera.box;
  byId("labels").replaceChildren();
  if (camera.scale >= 0.75) {
    data.places.forEach((place, k) => {
      const [x, y] = camera.toScreen(place);
      if (x < -100 || y < 0 || x > width || y > height + 50) return;
      svg(byId("labels"), "text", { class: "label", x: place[0] + 11, y: place[1] - 11 }).append(data.labels[k]);
    });
  }
  drawBadges();
}

function drawBadges() {
  const [stalks, pills] = [byId("stalks"), byId("pills")];
  const stretch = Math.min(Math.max(camera.scale / data.scale, 1), 1.7);
  stalks.replaceChildren();
  pills.replaceChildren();
  for (const [node, text, dx, dy, width] of film[now].badges) {
    const [x, y] = camera.toScreen(data.places[node]);
    const level = y + Math.sign(dy) * Math.max(Math.abs(dy) * stretch, 20 * camera.scale + 12);
    svg(stalks, "path", { class: "stalk", d: `M${x} ${y + Math.sign(dy) * 13 * camera.scale}V${level}` });
    svg(pills, "rect", { class: "badge", x: x + dx - width / 2, y: level - 10, width, height: 20, rx: 6 });
    svg(pills, "text", { class: "badge-text", x: x + dx, y: level + 4 }).append(text);
  }
}

// One node

const fullName = (k) => data.identifiers[k] + (data.names ? ` (${data.names[k]})` : "");

function describeNode(node) {
  byId("cursor").setAttribute("visibility", node === null ? "hidden" : "visible");
  if (node === null) return byId("node").replaceChildren();
  byId("cursor").setAttribute("transform", `translate(${data.places[node]})`);
  const changed = film.findLast((frame, k) => k <= now && node in frame.facts);
  const [role, root = null, parent = null, depth = null, firstDepth = null] = changed.facts[node];
  const parts = [role];
  if (root !== null && root !== node) parts.push(`with ${fullName(root)}`);
  if (parent !== null) parts.push(`parent ${fullName(parent)}`);
  if (depth !== null) parts.push(`depth ${depth}`);
  if (firstDepth !== null) parts.push(`began the phase at ${firstDepth}`);
  byId("node").replaceChildren(html("b", `Node ${fullName(node)}`), `: ${parts.join(", ")}`);
}

function nodeUnder(event) {
  const [x, y] = camera.within(event);
  let [nearest, least] = [null, Math.max(10, 16 * camera.scale)];
  data.places.forEach((place, k) => {
    const [a, b] = camera.toScreen(place);
    const distance = Math.hypot(a - x, b - y);
    if (distance < least) [nearest, least] = [k, distance];
  });
  return nearest;
}

function visitNode(node) {
  camera.visit([data.places[node]]);
  describeNode(chosen = node);
}

function nodeButton(node, text) {
  return Object.assign(html("button", text), { onclick: () => visitNode(node) });
}

function findNode(text) {
  const names = data.names ?? [];
  const found = [
    names.indexOf(text),
    data.identifiers.indexOf(text),
    names.findIndex((name) => name.toLowerCase().includes(text.toLowerCase())),
  ].find((k) => k >= 0);
  if (text && found !== undefined) return visitNode(found);
  describeNode(chosen = null);
  if (text) byId("node").append(`No node is called ${text}`);
}

// The panel

function showFault(fault) {
  byId("fault").hidden = !fault;
  byId("to-fault").hidden = faultAt < 0 || Boolean(fault);
  if (!fault) return;
  byId("rule").textContent = fault.rule;
  byId("message").textContent = fault.message;
  byId("statement").textContent = `The rule: ${fault.statement}`;
  const nodes = fault.witness.map((node) => nodeButton(node, fullName(node)));
  nodes.push(...fault.unknown.map((identifier) => ` ${identifier} (not in the graph)`));
  if (fault.more) nodes.push(` and ${fault.more} more`);
  byId("witness").replaceChildren(nodes.length ? "Witness: " : "", ...nodes);
}

function showTable(limit) {
  const [caption, columns, rows] = film[now].table;
  byId("table").hidden = !rows.length;
  byId("caption").textContent = caption;
  byId("columns").replaceChildren(html("tr", ...columns.map((name) => html("th", name))));
  byId("rows").replaceChildren(...rows.slice(0, limit).map(([node, cells]) => (
    html("tr", ...[nodeButton(node, data.labels[node]), ...cells].map((cell) => html("td", cell)))
  )));
  byId("all-rows").hidden = rows.length <= limit;
  byId("all-rows").textContent = `Show all ${rows.length}`;
}

function showGauges(gauges) {
  byId("slack").hidden = !gauges.length;
  byId("gauges").replaceChildren(...gauges.map(([kind, use, slack, share]) => {
    const [rule, label, title] = data.gauges[kind];
    const bar = Object.assign(html("div", html("div")), { className: "bar" });
    bar.firstChild.style.width = `${100 * share}%`;
    const cells = [html("span", label), html("b", slack), html("small", rule), html("small", use)];
    return Object.assign(html("li", ...cells, bar), { title });
  }));
}

// Time

const chapterStarts = [...film.keys()].filter((k) => film[k].chapter !== film[k - 1]?.chapter);

function show(wanted) {
  const target = Math.min(Math.max(wanted, 0), film.length - 1);
  const frame = film[target];
  drawFrame(target);
  now = target;
  byId("title").textContent = frame.title;
  byId("text").textContent = frame.text;
  byId("slider").value = now;
  byId("slider").setAttribute("aria-valuetext", frame.title);
  const chapter = chapterStarts.findLastIndex((start) => start <= now);
  [...byId("chapters").children].forEach((tick, k) => tick.classList.toggle("current", k === chapter));
  showFault(frame.fault);
  showTable(FIRST_ROWS);
  showGauges(frame.gauges);
  drawBadges();
  describeNode(chosen);
}

function showTheFault() {
  if (faultAt < 0) return;
  show(faultAt);
  camera.visit(film[faultAt].fault.witness.map((node) => data.places[node]));
}

function playOrPause() {
  const over = () => now === film.length - 1;
  if (player) {
    player = clearInterval(player);
  } else {
    if (over()) show(0);
    player = setInterval(() => {
      show(now + 1);
      if (over() || now === faultAt) playOrPause();
    }, 650);
  }
  byId("play").textContent = player ? "Pause" : "Play";
}

const buttons = {
  "previous": () => show(now - 1),
  "next": () => show(now + 1),
  "previous-phase": () => show(chapterStarts.findLast((start) => start < now) ?? 0),
  "next-phase": () => show(chapterStarts.find((start) => start > now) ?? film.length),
  "play": playOrPause,
  "to-fault": showTheFault,
  "zoom-in": () => camera.zoom(1.4),
  "zoom-out": () => camera.zoom(1 / 1.4),
  "fit": () => camera.fit(),
  "all-rows": () => showTable(Infinity),
};
const keys = {
  "ArrowLeft": buttons["previous"],
  "ArrowRight": buttons["next"],
  "PageUp": buttons["previous-phase"],
  "PageDown": buttons["next-phase"],
  "Home": () => show(0),
  "End": () => show(film.length),
  "p": playOrPause,
  "f": showTheFault,
  "+": buttons["zoom-in"],
  "=": buttons["zoom-in"],
  "-": buttons["zoom-out"],
  "0": buttons["fit"],
  "/": () => byId("find").focus(),
};
const pans = { ArrowLeft: [80, 0], ArrowRight: [-80, 0], ArrowUp: [0, 80], ArrowDown: [0, -80] };

for (const [id, action] of Object.entries(buttons)) byId(id).addEventListener("click", action);
document.addEventListener("keydown", (event) => {
  if (event.ctrlKey || event.metaKey || event.altKey) return;
  if (event.target === byId("find")) {
    if (event.key === "Enter") findNode(event.target.value.trim());
    if (event.key === "Enter" || event.key === "Escape") event.target.blur();
    return;
  }
  const pan = event.shiftKey && pans[event.key];
  const action = pan ? () => camera.pan(...pan) : keys[event.key] ?? keys[event.key.toLowerCase()];
  if (!action) return;
  event.preventDefault();
  action();
});
byId("slider").addEventListener("input", (event) => show(Number(event.target.value)));
byId("picture").addEventListener("pointermove", (event) => describeNode(nodeUnder(event) ?? chosen));
byId("picture").addEventListener("pointerleave", () => describeNode(chosen));
byId("picture").addEventListener("click", (event) => describeNode(chosen = nodeUnder(event)));

document.querySelector("nav").hidden = film.length === 1;
byId("slider").max = film.length - 1;
byId("chapters").append(...chapterStarts.map((start, k) => {
  const percent = (frames) => `${100 * frames / Math.max(film.length - 1, 1)}%`;
  const tick = html("span", film[start].chapter);
  tick.style.left = percent(start);
  if (k + 1 < chapterStarts.length) tick.style.width = percent(chapterStarts[k + 1] - start);
  return tick;
}));
show(data.opening);
camera.fit();
if (now === faultAt) showTheFault();
