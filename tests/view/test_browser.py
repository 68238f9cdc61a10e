"""The page in headless Chromium. Each test also fails on a script error or a request."""

import csv
import os
from itertools import combinations
from pathlib import Path

import networkx as nx
import pytest

from lowdiam.view import show
from tests.view.browser import chromium, find_chromium
from tests.view.pages import (
    EXAMPLE,
    MARKUP,
    page_data,
    read_lines,
    subpaths,
    svg_layers,
    svg_texts,
    write_lines,
    wrongly_accepted,
)


@pytest.fixture(scope="module")
def tab():
    if not find_chromium():
        (pytest.fail if os.environ.get("CI") else pytest.skip)("chromium is not on PATH")
    with chromium() as browser:
        yield browser.new_page(viewport={"width": 1100, "height": 700})


@pytest.fixture
def complaints():
    return []


@pytest.fixture
def view(tab, cli, complaints):
    """Write a page with these arguments, and open it."""
    address = Path("page.html").resolve().as_uri()
    listeners = {
        "pageerror": lambda error: complaints.append(str(error)),
        "console": lambda message: complaints.append(message.text),
        "request": lambda request: request.url == address or complaints.append(request.url),
    }
    for event, listener in listeners.items():
        tab.on(event, listener)

    def open_page(*arguments):
        assert cli("view", *arguments, "-o", "page.html")[0] in (0, 1)
        tab.goto(address)
        return tab

    yield open_page
    for event, listener in listeners.items():
        tab.remove_listener(event, listener)
    assert complaints == []


def title_after(page, *keys):
    for key in keys:
        page.keyboard.press(key)
    return page.text_content("#title")


def layers(page):
    drawn = page.evaluate(
        """[...document.querySelectorAll("#layers > g")].map((layer) => [
          layer.getAttribute("class"),
          [...layer.children].map((path) => path.getAttribute("d")).join("")])"""
    )
    return {name: subpaths(data) for name, data in drawn if data}


def camera(page):
    return page.evaluate("[camera.x, camera.y, camera.scale]")


def find(page, text):
    page.keyboard.press("/")
    page.fill("#find", text)
    page.keyboard.press("Enter")
    return page.text_content("#node")


def test_keys_buttons_and_the_slider_move_through_the_run(view):
    page = view(*EXAMPLE)
    assert title_after(page) == title_after(page, "ArrowRight") == "Clustering"
    assert title_after(page, "ArrowLeft") == "Phase 5, end"
    assert title_after(page, "Home", "ArrowLeft") == "Phase 0, step 0"
    assert title_after(page, "PageDown", "PageDown", "ArrowRight") == "Phase 2, step 1"
    assert title_after(page, "PageUp", "PageUp") == "Phase 1, step 0"
    page.dispatch_event("#next-phase", "click")
    assert title_after(page) == "Phase 2, step 0"
    page.fill("#slider", "1")
    page.focus("#slider")
    assert title_after(page, "ArrowRight") == page_data("page.html")["frames"][2]["title"]
    assert title_after(page, "End", "ArrowLeft", "p")
    page.wait_for_selector("#title:text('Clustering')")
    assert page.text_content("#play") == "Play"


def test_from_either_side_a_step_looks_like_its_svg(view, cli):
    state = "--phase", 4, "--step", 2
    cli("view", *EXAMPLE, *state, "-o", "state.svg")
    expected = svg_layers(Path("state.svg").read_text("utf-8"))
    page = view(*EXAMPLE, *state)
    here = page.input_value("#slider")
    assert layers(page) == expected
    page.keyboard.press("End")
    assert layers(page) != expected
    page.fill("#slider", here)
    assert layers(page) == expected
    assert page.inner_text("#rows tr").split() == ["1", "25", "2", "<", "2.09", "declines"]
    assert "slack 0 ruling.red 4 of 4" in " ".join(page.inner_text("#gauges").split())
    assert "declined" in page.inner_text("#key") and "witness" not in page.inner_text("#key")
    assert "blue, with 2 (4), parent 2 (4), depth 1" in find(page, "5")


def test_a_faulty_trace_opens_at_its_fault(view, cli):
    page = view(*EXAMPLE, wrongly_accepted(cli))
    assert title_after(page) == "Phase 4, step 2"
    assert "step.decision" in page.inner_text("#fault")
    assert page.locator("#witness button").all_inner_texts() == ["1 (32)", "2 (4)"]
    assert len(layers(page)["witness"]) == 2
    page.keyboard.press("Home")
    assert page.is_hidden("#fault") and "witness" not in layers(page)
    assert title_after(page, "f") == "Phase 4, step 2"


def test_pan_zoom_and_pointing(view):
    page = view("@path:5")
    fitted = x, y, scale = camera(page)
    box, (left, top) = page.locator("#picture").bounding_box(), page_data("page.html")["places"][3]
    page.mouse.move(box["x"] + x + left * scale, box["y"] + y + top * scale)
    assert page.text_content("#node").startswith("Node 3: clustered")
    page.mouse.move(300, 300)
    page.mouse.down()
    page.mouse.move(340, 280)
    page.mouse.up()
    page.keyboard.press("Shift+ArrowUp")
    assert camera(page) == pytest.approx([x + 40, y - 20 + 80, scale])
    page.keyboard.press("+")
    closer = camera(page)[2]
    page.dispatch_event("#picture", "wheel", {"deltaY": -100, "clientX": 9, "clientY": 99})
    assert scale < closer < camera(page)[2]
    page.keyboard.press("0")
    assert camera(page) == pytest.approx(fitted)


def test_names_stay_text(view, cli):
    with open("<b>graph.csv", "w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows([("source", "target"), *(("hub", name) for name in MARKUP[:-1])])
    names = {"0": MARKUP[-1] + MARKUP[0]}
    write_lines("claim.json", [{"clusters": [{"nodes": [0, 1, 2, 3, 4, 5]}], "names": names}])
    page = view("<b>graph.csv", "claim.json")
    assert page.text_content("h1") == "claim.json on <b>graph.csv"
    assert MARKUP[0] in page.text_content("#message")
    assert MARKUP[0] in page.text_content("#verdict")
    for name in MARKUP[:-1]:
        assert f"({name})" in find(page, name)
    assert page.evaluate("[window.hacked, document.scripts.length, document.images.length]") == [
        None,
        2,
        0,
    ]
    cli("view", "<b>graph.csv", "claim.json", "-o", "state.svg")
    assert "1 <!--<script>" in svg_texts(Path("state.svg").read_text("utf-8"))


def test_wide_identifiers_are_exact(view, cli):
    wide = [2**53 + 1, 2**53 + 3]
    write_lines("graph.json", [{"nodes": wide, "edges": [wide]}])
    cli("cluster", "graph.json", "--trace", "trace.jsonl")
    lines = read_lines("trace.jsonl")
    next(line for line in lines if "step" in line)["proposals"].clear()
    page = view("graph.json", write_lines("trace.jsonl", lines))
    assert page.locator("#witness button").all_inner_texts() == list(map(str, wide[::-1]))


def test_the_policy_refuses_what_the_page_did_not_bring(view, complaints):
    page = view("@path:2")
    Path("extra.js").write_text("window.loaded = true")
    refused = page.evaluate(
        """new Promise((done) => {
          addEventListener("securitypolicyviolation", (event) => done(event.effectiveDirective));
          const script = Object.assign(document.createElement("script"), { src: "extra.js" });
          script.onload = () => done("nothing");
          document.head.append(script);
        })"""
    )
    assert refused == "script-src-elem"
    assert "default-src 'none'" in page.get_attribute("meta[http-equiv]", "content")
    complaints[:] = [text for text in complaints if "extra.js" not in text]


def test_two_thousand_nodes_open_with_the_witness_in_sight(view, cli):
    cli(
        "cluster",
        "@grid:40x50",
        "--engine",
        "reference",
        "--contracts",
        "off",
        "--trace",
        "trace.jsonl",
    )
    lines = read_lines("trace.jsonl")
    lines[4]["deleted"].append(1234)
    page = view("@grid:40x50", write_lines("trace.jsonl", lines))
    assert page.text_content("#rule") == "step.deletion"
    ring, stage = (page.locator(part).bounding_box() for part in ("#layers .witness", "#stage"))
    assert ring["width"] > 25 and 0 < ring["x"] < stage["width"] and 0 < ring["y"] < stage["height"]
    assert "node 1234" in page.locator("#pills text").all_text_contents()
    assert title_after(page, "Home") == "Phase 0, step 0"
    assert len(layers(page)["pip"]) == 2000
    assert page.locator("#rows tr").count() == 40
    page.dispatch_event("#all-rows", "click")
    assert page.locator("#rows tr").count() == 50


BOXES = """(selector) => [...document.querySelectorAll(selector)].map((element) => {
  const { left, top, right, bottom } = element.getBoundingClientRect();
  // A line of text is taller than its letters.
  const slack = element.tagName === "text" ? Math.max(0, bottom - top - 10) / 2 : 0;
  return [left, top + slack, right, bottom - slack];
})"""


NO_TABLE_IS_CUT = """[...document.querySelectorAll(".scroll")].every(
  (frame) => frame.scrollWidth <= frame.clientWidth)"""


def overlaps(boxes):
    return [
        (a, b)
        for a, b in combinations(boxes, 2)
        if min(a[2], b[2]) - max(a[0], b[0]) > 0.5 and min(a[3], b[3]) - max(a[1], b[1]) > 0.5
    ]


@pytest.fixture(params=[(1300, 800), (360, 700)], ids=["desktop", "phone"])
def screen(tab, request):
    before = tab.viewport_size
    tab.set_viewport_size(dict(zip(before, request.param, strict=True)))
    yield request.param
    tab.set_viewport_size(before)


def test_no_text_covers_other_text_or_leaves_the_screen(view, screen):
    page = view("@les-miserables")
    for number, frame in enumerate(page_data("page.html")["frames"]):
        page.evaluate("show", number)
        boxes = page.evaluate(BOXES, "#labels text, #pills rect, #tools")
        assert overlaps(boxes) == []
        assert all(left >= 0 and right <= screen[0] for left, _, right, _ in boxes)
        if screen[0] > 1000:
            assert page.locator("#pills rect").count() == len(frame["badges"])
        assert len(boxes) > 30
        assert page.evaluate(NO_TABLE_IS_CUT)


@pytest.mark.parametrize("screen", [(810, 680)], indirect=True)
def test_a_notebooks_cell_has_the_panel_beside_the_picture(view, screen):
    page = view("@les-miserables", "--phase", 4)
    assert page.locator("#terminals tbody tr").first.bounding_box()["y"] < screen[1] - 100
    assert page.evaluate(NO_TABLE_IS_CUT)
    assert overlaps(page.evaluate(BOXES, "#labels text, #pills rect, #tools")) == []


def test_no_text_covers_other_text_in_a_still_picture(tab, cli):
    cli("view", "@les-miserables", "--phase", 2, "-o", "state.svg")
    tab.goto(Path("state.svg").resolve().as_uri())
    boxes = tab.evaluate(BOXES, ".label, .badge, .note")
    assert len(boxes) > 70 and overlaps(boxes) == []


def test_phase_ticks_stay_apart_and_mark_the_current_phase(view, screen):
    page = view("@path:20", "--bits", 64, "--phase", 41)
    page.wait_for_selector("#chapters span:nth-child(2)")
    ticks = page.evaluate(BOXES, "#chapters span")
    assert len(ticks) > 8 and overlaps(ticks) == []
    assert page.text_content("#chapters .current") == "41"
    assert page.evaluate("document.documentElement.scrollWidth") == screen[0]


@pytest.mark.parametrize(("order", "index"), [("msb", 4), ("lsb", 1)])
def test_the_marked_bit_is_the_one_that_colours_the_tree(view, order, index):
    page = view(*EXAMPLE, "--bit-order", order, "--phase", 4)
    for key in ("End", "Home"):  # The list of terminals is kept up on the way there and back.
        page.keyboard.press(key)
    page.evaluate("show(data.opening)")
    rows = [row.split() for row in page.locator("#terminals tbody tr").all_inner_texts()]
    assert len(rows) == len(layers(page)["terminal red"] + layers(page)["terminal blue"])
    for identifier, binary, tint in rows:
        assert binary == f"{int(identifier):06b}" and tint == ("red", "blue")[int(binary[index])]
    marked = page.evaluate(
        """[...document.querySelectorAll(".bit")].map((bit) =>
             [bit.previousSibling.textContent.length, bit.textContent, bit.classList[1]])"""
    )
    assert len(marked) > len(rows)
    assert set(map(tuple, marked)) == {(index, "0", "red"), (index, "1", "blue")}


def test_a_wide_identifier_is_cut_round_its_bit(view, cli):
    wide = [2**99 + 0b1011 * 2**48, 2**99 + 1]
    write_lines("graph.json", [{"nodes": wide, "edges": [wide]}])
    page = view("graph.json", "--phase", 0)
    assert page.locator("#labels .digits").all_text_contents() == ["100000000…"] * 2
    page = view("graph.json", "--phase", 48)
    cli("view", "graph.json", "--phase", 48, "-o", "state.svg")
    shown = page.locator("#labels text").all_text_contents()
    assert sorted(text.split()[-1] for text in shown) == ["…000000000…", "…000010110…"]
    assert set(shown) < set(svg_texts(Path("state.svg").read_text("utf-8")))
    assert f"{wide[0]:b}" in find(page, str(wide[0]))


def test_a_name_that_runs_from_right_to_left_leaves_the_digits_after_it(view):
    hebrew, arabic = "\u05e9\u05dc\u05d5\u05dd", "\u0645\u0631\u062d\u0628\u0627"
    Path("graph.csv").write_text(f"source,target\n{hebrew},{arabic}\n", "utf-8")
    ends = view("graph.csv", "--phase", 0).evaluate(
        """[...document.querySelectorAll("#labels text")].map((label) => [
          label.getEndPositionOfChar(4).x, label.querySelector(".bit").getBBox().x])"""
    )
    assert len(ends) == 2 and all(name < bit for name, bit in ends)


def test_each_cluster_has_the_swatch_of_its_nodes(view):
    page = view(*EXAMPLE)
    fills = "(paths) => paths.map((path) => getComputedStyle(path).fill)"
    swatches = page.locator("#rows .swatch path").evaluate_all(fills)
    assert swatches == page.locator("#layers .terminal path[d^=M]").evaluate_all(fills)
    assert len(set(swatches)) == 2


def test_the_mouse_steps_back(view):
    page = view("@path:5")
    page.keyboard.press("End")
    page.click("#previous")
    assert page.text_content("#title") == "Phase 2, end"


def test_a_notebooks_frame_steps_but_cannot_reach_the_notebook(tab):
    cell = show(nx.path_graph(MARKUP), title=f'"{MARKUP[1]}')._repr_html_()
    tab.goto("about:blank")
    tab.set_content(cell)
    frame = tab.frames[1]
    # The mouse reaches a sandboxed frame through another process, so its click may come late.
    frame.dispatch_event("#previous", "click")
    assert frame.text_content("#title") == "Phase 2, end"
    assert frame.text_content("h1") == f'"{MARKUP[1]}'
    reach = "() => { try { return parent.document.title } catch (error) { return error.name } }"
    assert frame.evaluate(reach) == "SecurityError"
    assert tab.evaluate("[window.hacked, document.body.children.length]") == [None, 1]
