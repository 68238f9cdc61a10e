
// Moving through the frames, and the controls.

let player = null;
let timelineWidth = 0;
const chapterStarts = [...film.keys()].filter((k) => film[k].chapter !== film[k - 1]?.chapter);

/** The current phase is always marked, and so is each other one that has room. */
function showTicks() {
  const current = chapterStarts.findLast((start) => start <= now);
  const ticks = [];
  for (const start of [current, ...chapterStarts]) {
    const text = film[start].chapter;
    const left = timelineWidth * start / Math.max(film.length - 1, 1);
    const right = left + textWidth(text, 12) + 9;
    if (ticks.every((tick) => right <= tick.left || tick.right <= left)) ticks.push({ text, left, right });
  }
  byId("chapters").replaceChildren(...ticks.map(({ text, left }, k) => {
    const tick = Object.assign(html("span", text), { className: k ? "" : "current" });
    tick.style.left = `${left}px`;
    return tick;
  }));
}

function show(wanted) {
  const target = Math.min(Math.max(wanted, 0), film.length - 1);
  const frame = film[target];
  drawFrame(target);
  now = target;
  byId("title").textContent = frame.title;
  byId("text").textContent = frame.text;
  byId("slider").value = now;
  byId("slider").setAttribute("aria-valuetext", frame.title);
  showTicks();
  showFault(frame.fault);
  showTables();
  showGauges(frame.gauges);
  drawLettering();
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
byId("layers").classList.toggle("large", data.places.length > 1000);
byId("slider").max = film.length - 1;
new ResizeObserver(([{ contentRect }]) => {
  timelineWidth = contentRect.width;
  showTicks();
}).observe(byId("chapters"));
show(data.opening);
camera.fit();
if (now === faultAt) showTheFault();
