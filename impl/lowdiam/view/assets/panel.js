
// What is said beside the picture: of one node, of the fault, and in the tables.

const FIRST_ROWS = 40;
const FIRST_TERMINALS = 16;
const TABLE_DIGITS = 20;
let chosen = null;

const fullName = (k) => data.identifiers[k] + (data.names ? ` (${data.names[k]})` : "");

function binary(node, most) {
  return markedDigits(() => html("span"), node, digits(data.identifiers[node], film[now].bit, most));
}

function describeNode(node) {
  byId("cursor").setAttribute("visibility", node === null ? "hidden" : "visible");
  if (node === null) return byId("node").replaceChildren();
  byId("cursor").setAttribute("transform", `translate(${data.places[node]})`);
  const [role, root = null, parent = null, depth = null, firstDepth = null] = factOf(node);
  const parts = [role];
  if (root !== null && root !== node) parts.push(`with ${fullName(root)}`);
  if (parent !== null) parts.push(`parent ${fullName(parent)}`);
  if (depth !== null) parts.push(`depth ${depth}`);
  if (firstDepth !== null) parts.push(`began the phase at ${firstDepth}`);
  byId("node").replaceChildren(html("b", `Node ${fullName(node)}`), `: ${parts.join(", ")}`);
  if (film[now].bit && root !== null) {
    byId("node").append(root === node ? ". In binary it is " : ". Its terminal is ", binary(root, 256), ".");
  }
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

function swatch(layer) {
  const picture = document.createElementNS(byId("picture").namespaceURI, "svg");
  picture.setAttribute("class", "swatch");
  picture.setAttribute("viewBox", "-17 -17 34 34");
  svg(picture, "path", { class: layer, d: `M0 0${data.layers[layer]}` });
  return picture;
}

/** `rowOf` gives an item's node, its swatch and its other cells. */
function fillTable(section, caption, columns, items, rowOf, limit = FIRST_ROWS) {
  const part = (selector) => section.querySelector(selector);
  section.hidden = !items.length;
  part("h3").textContent = caption;
  part("thead").replaceChildren(html("tr", ...columns.map((name) => html("th", name))));
  part("tbody").replaceChildren(...items.slice(0, limit).map(rowOf).map(([node, layer, cells]) => (
    html("tr", html("td", swatch(layer), nodeButton(node, data.labels[node])), ...cells.map((cell) => html("td", cell)))
  )));
  Object.assign(part(".all"), {
    hidden: items.length <= limit,
    textContent: `Show all ${items.length}`,
    onclick: () => fillTable(section, caption, columns, items, rowOf, Infinity),
  });
}

function showTables() {
  const { table, note, bit } = film[now];
  byId("note").textContent = note;
  byId("which").textContent = bit ? `${bit[0] + 1} of ${bit[1]}` : "";
  fillTable(byId("table"), ...table, (row) => row);
  const columns = [`Terminals: ${terminals.size}`, "In binary", "Tree"];
  const listed = bit ? [...terminals].sort((one, other) => one - other) : [];
  fillTable(byId("terminals"), "Why a tree is red or blue", columns, listed, (node) => {
    const [tint] = factOf(node);
    return [node, `terminal ${tint}`, [binary(node, TABLE_DIGITS), tint]];
  }, FIRST_TERMINALS);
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
