
// Where the page writes: no text covers other text, and what finds no room waits for a closer zoom.
// `lettering.py` is its twin for still pictures, and says why both exist and what the names mean.

const [CALLOUT_SIZE, LABEL_SIZE] = [12, 10];
const [READABLE, AFAR] = [0.6, 0.3];
const [FEW_TERMINALS, FEW_NODES] = [24, 200];
const ELBOW = 8;
const SIDES = [[1, -1], [-1, -1], [1, 1], [-1, 1], [0, -1], [0, 1], [1, 0], [-1, 0]];
const TRIES = [[ARROW, NODE], [ARROW, KEPT], [ARROW, null], [NODE, null], [KEPT, null]];

const ruler = document.createElement("canvas").getContext("2d");
const typeface = getComputedStyle(document.body).fontFamily;
const widths = new Map();

function textWidth(text, size) {
  const key = `${size} ${text}`;
  if (!widths.has(key)) {
    ruler.font = `${size}px ${typeface}`;
    widths.set(key, ruler.measureText(text).width);
  }
  return widths.get(key);
}

class Lettering {
  /** `forms(node)` lists a node's labels, the longest first, and `brief(node)` is its least one. */
  constructor(room, spots, scale, { terminals, tagged, witness, arrows, badges, forms, brief }) {
    Object.assign(this, { room, spots, labels: new Map(), callouts: [] });
    const inSight = (node) => room.holds(box(spots[node][0], spots[node][1], -25 * scale, -25 * scale));
    const size = (node) => (witness.includes(node) ? 21 : terminals.has(node) ? 13 : 9);
    this.radius = (node) => size(node) * scale;
    const visible = [...spots.keys()].filter(inSight);
    const first = tagged ? visible.filter((node) => terminals.has(node)) : [];
    const crowded = first.length > FEW_TERMINALS;
    if (crowded) first.length = 0;
    const least = visible.length <= FEW_NODES ? AFAR : READABLE;
    const nodes = scale < least ? first : [...new Set([...first, ...visible])];
    if (!nodes.length && !badges.length) return;
    for (const node of visible) {
      const large = size(node) > 9;
      if (!large && scale < AFAR) continue;
      const r = this.radius(node);
      const [x, y] = spots[node];
      room.take(box(x, y, 0.45 * r, 0.45 * r, 0.55 * r, large ? KEPT : NODE));
      if (nodes.length) room.take(box(x, y, 0, 0, r + ELBOW, MARGIN, node));
    }
    for (const ends of scale < AFAR ? [] : arrows()) {
      for (const dot of dots(...ends, 3)) if (room.holds(dot)) room.take(dot);
    }
    for (const node of first) this.label(node, forms(node).slice(-1), true);
    for (const [node, text] of badges) if (inSight(node)) this.callOut(node, text);
    // Every node gets its short label before any gets a long one.
    for (const node of nodes) if (!this.labels.has(node)) this.label(node, [brief(node)], scale >= READABLE);
    for (const node of [...this.labels.keys()]) {
      this.label(node, forms(node).filter((form) => form.text || !crowded));
    }
  }

  label(node, forms, squeeze = false) {
    const { room, labels } = this;
    if (labels.has(node)) room.release(labels.get(node).place);
    (squeeze ? [MARGIN, ARROW, NODE] : [MARGIN]).some((rank) => forms.some((form) => {
      const binary = form.digits.length ? 0.61 * LABEL_SIZE * form.digits.join("").length + 6 : 0;
      const width = textWidth(form.text, LABEL_SIZE) + binary;
      const place = this.beside(node, width / 2 + 1).find((each) => room.isFree(each, rank));
      return place && labels.set(node, { place, ...form });
    }));
    if (labels.has(node)) room.take(labels.get(node).place);
  }

  beside(node, across) {
    const [[x, y], r, up] = [this.spots[node], this.radius(node) + 1.5, LABEL_SIZE / 2];
    return SIDES.map(([side, level]) => (
      box(x + side * (across + (level ? r / 3 : r)), y + level * (up + r), across, up, 1, KEPT, node)
    ));
  }

  callOut(node, text) {
    const { room } = this;
    const boxes = this.around(node, textWidth(text, CALLOUT_SIZE) / 2 + 7);
    const free = [];
    for (const [rank, crossed] of TRIES) {
      free[rank] ??= boxes.filter((each) => room.isFree(each, rank));
      const place = free[rank].find((each) => (
        crossed === null || dots(...this.stalk(node, each), 0.5).every((dot) => room.isFree(dot, crossed))
      ));
      if (!place) continue;
      const [start, end] = this.stalk(node, place);
      for (const taken of [place, ...dots(start, end, 0.5)]) room.take(taken);
      this.callouts.push({ place, text, start, end });
      return;
    }
  }

  around(node, across) {
    const [[x, y], r, up] = [this.spots[node], this.radius(node), 10];
    const [boxes, sides] = [[], [...SIDES.slice(4), ...SIDES.slice(0, 4)]];
    for (let far = r + 8; far < r + 200; far += 8) {
      for (const [side, level] of sides) {
        const aside = across + (level ? far / 2 - up : far);
        boxes.push(box(x + side * aside, y + level * (up + far), across, up, 3));
      }
    }
    return boxes;
  }

  stalk(node, place) {
    const [x, y] = this.spots[node];
    const clamp = (value, middle, half) => Math.min(Math.max(value, middle - half), middle + half);
    const [dx, dy] = [clamp(x, place.x, place.across - 6) - x, clamp(y, place.y, place.up - 6) - y];
    const share = this.radius(node) / Math.hypot(dx, dy);
    return [[x + dx * share, y + dy * share], [x + dx, y + dy]];
  }
}
