"""Opens each kind of report in Chromium: on paper, on a phone, with a keyboard, and in a notebook's frame.

usage: report_in_browser.py KSWITCH      (needs chromium, chromium-driver and python3-selenium)
"""
import csv
import os
import shutil
import subprocess
import sys
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from xml.etree import ElementTree

import checking
from checking import Check, expect
from PIL import Image, ImageChops, ImageStat
from selenium import webdriver
from selenium.webdriver import ActionChains, Keys
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.support.wait import WebDriverWait

ROOT = Path(__file__).resolve().parents[2]
MARKUP = "<img src=x onerror=alert(1)></text></svg><script>alert(2)</script><!--{{Title}}"
LONG = "Camarhynchus_psittacula_subspecies_habeli_of_Pinta_and_Marchena_islands"
PHONE, A4, LETTER, DESKTOP = 360, 688, 710, 1100  # Paper is 96 pixels to the inch, less the page's margins.
RUNS = {
    "test": "test karate.gml --figures FIGURES",
    "census": "test regulation.csv --observe triads,tetrads --samples 400",
    "curve": "test karate.gml --observe rich-club --samples 400",
    "sweep": "test karate.gml --k 2..4 --observe triangles",
    "unsettled": "test karate.gml --keep triangles --k 2 --samples 40 --gap 1 --burn-in 0",
    "pairs": "pairs ODD --undirected --min-degree 5",
    "nodes": "nodes ODD --undirected",
    "sets": "sets karate.gml --sets karate.gmt",
    "study": "study karate.gml coauthors.txt --observe triangles,rich-club:1..4 --samples 400 --covariates COVARIATES "
             "--null 0k --null 1k --null joint-degrees",
    "explore": "explore c0.txt --keep projection-degrees:left",
}

# What is shown, but lies outside the page or is cut off. A phone may scroll a wide figure, and nothing else.
OUTSIDE = """
const width = document.documentElement.clientWidth;
return [...document.querySelectorAll(arguments[0])].filter(each => {
  const box = each.getBoundingClientRect();
  const spills = each.clientWidth > 0 && each.scrollWidth > each.clientWidth + 1;
  return box.width > 0 && (box.left < 0 || box.right > width + 1 || spills);
}).map(each => each.textContent.slice(0, 40));
"""
CUT_LABELS = """
return [...document.querySelectorAll("figure svg text")].filter(text => {
  const own = text.getBoundingClientRect(), all = text.ownerSVGElement.getBoundingClientRect();
  return own.left < all.left - 1 || own.right > all.right + 1 || own.top < all.top - 1 || own.bottom > all.bottom + 1;
}).map(text => text.textContent);
"""
SMALLEST_LETTERS = """
return Math.min(...[...document.querySelectorAll("td, p, li, figure text")].map(each =>
  parseFloat(getComputedStyle(each).fontSize) * (each.getScreenCTM ? each.ownerSVGElement.getScreenCTM().a : 1)));
"""


class Browser:
    def __init__(self, folder: Path) -> None:
        self.folder, self.saved = folder, folder / "saved"
        options = webdriver.ChromeOptions()
        for flag in ["headless", "disable-gpu", "no-first-run", "disable-background-networking", "disable-sync",
                     "disable-component-update", "hide-scrollbars", *(["no-sandbox"] if os.geteuid() == 0 else [])]:
            options.add_argument(f"--{flag}")
        self.driver = webdriver.Chrome(service=Service(shutil.which("chromedriver")), options=options)
        self.driver.execute_cdp_cmd(
            "Browser.setDownloadBehavior", {"behavior": "allow", "downloadPath": str(self.saved)})
        self.run = self.driver.execute_script

    def open(self, page: str, width: int = DESKTOP, media: str = "screen") -> None:
        self.driver.execute_cdp_cmd("Emulation.setEmulatedMedia", {"media": media})
        self.driver.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", {
            "width": width, "height": 740, "deviceScaleFactor": 1, "mobile": width == PHONE})
        self.driver.get((self.folder / f"{page}.html").as_uri())

    def find(self, selector: str):
        return self.driver.find_element("css selector", selector)

    def shown(self, selector: str) -> list[str]:
        return self.run("return [...document.querySelectorAll(arguments[0])]"
                        ".filter(each => each.checkVisibility()).map(each => each.textContent)", selector)

    def column(self, title: str) -> list[str]:
        place = self.shown("#results > .scroll thead th").index(title) + 1
        return self.shown(f"#results > .scroll tbody tr > :nth-child({place})")

    def press(self, text: str) -> None:
        self.driver.find_element("xpath", f"//*[self::button or self::summary][contains(., '{text}')]").click()

    def save(self, figure: str, form: str) -> Path:
        file = self.saved / f"{figure}.{form.lower()}"
        file.unlink(missing_ok=True)
        self.find(f"[aria-label='Save {figure} as {form}']").send_keys(Keys.ENTER)
        WebDriverWait(self.driver, 60, 0.05).until(lambda _: file.exists() and file.stat().st_size)
        return file


def write_pages(tool: str, folder: Path) -> None:
    edges = subprocess.run([tool, "sample", ROOT / "examples/karate.gml", "--format", "csv", *checking.SAMPLE],
                           capture_output=True, text=True, check=True).stdout.splitlines()
    renamed = {"0": MARKUP, "33": LONG}
    with (folder / "odd.csv").open("w") as odd:
        csv.writer(odd).writerows([renamed.get(end, end) for end in row[:2]] for row in csv.reader(edges))
    traits = [f"measured_trait_{each}" for each in range(8)]
    (folder / "covariates.csv").write_text("\n".join(
        ",".join(row) for row in [["network", *traits], ["karate.gml", *traits], ["coauthors.txt", *traits]]))
    places = {"ODD": folder / "odd.csv", "FIGURES": folder / "figures", "COVARIATES": folder / "covariates.csv"}
    for page, command in RUNS.items():
        seed = [] if page == "explore" else ["--seed", "1"]
        words = [places.get(word, word) for word in command.split()]
        done = subprocess.run([tool, *words, *seed, "--report", folder / f"{page}.html"],
                              cwd=ROOT / "examples", capture_output=True, text=True)
        if done.returncode not in (0, 3):
            sys.exit(f"{command}: {done.stderr}")


def is_whole(browser: Browser, page: str) -> None:
    browser.open(page)
    expect("headings", browser.shown("h2")[1:], ["Can I rely on it?", "What do I write?"])
    expect("labels that are cut", browser.run(CUT_LABELS), [])
    expect("scripts and images", browser.run("return document.querySelectorAll('script, img').length"), 1)
    expect("buttons for each figure", len(browser.shown("figcaption button")), 3 * max(1, len(browser.shown("figure"))))
    expect("complaints of the browser", browser.driver.get_log("browser"), [])


def fits_paper(browser: Browser, page: str, width: int) -> None:
    browser.open(page, width, "print")
    expect("off the paper", browser.run(OUTSIDE, "th, td, figure > div > svg, p, li, pre"), [])
    cells = browser.run("return document.querySelectorAll('td:not(details *)').length")
    expect("cells", len(browser.shown("td")), cells)
    expect("controls", browser.shown("figcaption, input, .unfold"), [])


def fits_phone(browser: Browser, page: str) -> None:
    browser.open(page, PHONE)
    expect("width", browser.run("return document.documentElement.scrollWidth"), PHONE)
    expect("off the screen", browser.run(OUTSIDE, "th, td, figure:not(.wide) > div > svg, p, li, pre"), [])
    assert (size := browser.run(SMALLEST_LETTERS)) >= 9, f"letters of {size} pixels"


def labels_stay_text(browser: Browser, page: str) -> None:
    browser.open(page)
    assert {MARKUP, LONG} <= set(browser.shown("figure text"))
    assert any(MARKUP in name for name in browser.shown("tbody th"))


def saves_a_figure(browser: Browser) -> None:
    """What the page saves is what the command line does."""
    browser.open("test")
    svg, png, data = (browser.save("null-triangles", form) for form in ["SVG", "PNG", "CSV"])
    written = browser.folder / "figures"
    expect("data", data.read_text(), (written / data.name).read_text())
    expect("drawing", *(ElementTree.canonicalize(from_file=file) for file in [svg, written / svg.name]))
    pictures = [Image.open(file).convert("L") for file in [png, written / png.name]]
    expect("size", pictures[0].size, pictures[1].size)
    ink = 255 - ImageStat.Stat(pictures[0]).mean[0]
    differs = ImageStat.Stat(ImageChops.difference(*(picture.reduce(16) for picture in pictures))).mean[0]
    assert differs < ink / 4, f"the two pictures differ by {differs}, with {ink} of ink"


def sorts_and_filters(browser: Browser) -> None:
    browser.open("census")
    rows = len(browser.column("observed"))
    for descending in False, True:
        browser.press("observed")
        counts = [int(text.replace(",", "")) for text in browser.column("observed")]
        expect("order", counts, sorted(counts, reverse=descending))
    assert counts[0] > 1000 > counts[-1]
    browser.press("adjusted p")
    chances = [float(text.strip("< ")) for text in browser.column("adjusted p")]
    expect("order", chances, sorted(chances))
    browser.find("#results input").send_keys("feed-forward HIGH")
    expect("rows", browser.column("observable"), ["triads:030T"])
    expect("count", browser.find("#results output").text, f"1 of {rows} rows")


def folds_zeros_and_long_tables(browser: Browser) -> None:
    browser.open("census")
    before = len(browser.shown("#results tbody tr"))
    browser.press("more are 0")
    browser.press("Show all")
    assert before < 50
    expect("rows", len(browser.shown("#results tbody tr")), 16 + 199)
    expect("pictures", len(browser.shown("#results tbody th svg")), 16 + 199)


def works_by_keyboard(browser: Browser) -> None:
    browser.open("test")
    controls = browser.run("return [...document.querySelectorAll('a, button, input, summary')]")
    for control in controls:
        ActionChains(browser.driver).send_keys(Keys.TAB).perform()
        expect("focus", browser.driver.switch_to.active_element, control)
    expect("ring", controls[-1].value_of_css_property("outline-style"), "solid")
    browser.find("#results thead button").send_keys(Keys.SPACE)
    expect("order", browser.column("observable"), ["assortativity", "cycles4", "triangles"])


def looks_provisional(browser: Browser, width: int) -> None:
    browser.open("unsettled", width)
    assert browser.driver.title.startswith("Provisional")
    assert browser.find(".badge").text == "PROVISIONAL: UNSETTLED" and browser.find("#next").rect["y"] < 740
    assert all("PROVISIONAL" in figure for figure in browser.shown("figure")) and browser.shown("figure")
    assert "PROVISIONAL" in browser.save("null-cycles4", "SVG").read_text()
    background = browser.find("#conclusion").value_of_css_property("background-color")
    browser.open("test", width)
    assert browser.find("#conclusion").value_of_css_property("background-color") != background
    assert "provisional" not in browser.find("body").text.lower()


def works_in_a_notebook(browser: Browser, tool: str) -> None:
    code = "import kswitch; print(kswitch.test('examples/karate.gml', seed=1)._repr_html_())"
    (browser.folder / "notebook.html").write_bytes(b"<meta charset=utf-8>" + subprocess.check_output(
        [sys.executable, "-c", code], cwd=ROOT, env={**os.environ, "PYTHONPATH": "python/src", "KSWITCH_ENGINE": tool}))
    browser.open("notebook")
    browser.driver.switch_to.frame(0)
    browser.find("#results thead button").send_keys(Keys.ENTER)
    expect("order", browser.column("observable"), ["assortativity", "cycles4", "triangles"])
    browser.find("nav a[href='#methods']").send_keys(Keys.ENTER)
    assert browser.run("return scrollY") > 0
    expect("size", Image.open(browser.save("null-cycles4", "PNG")).width, 4 * 310)


def checks(tool: str, folder: Path) -> Iterator[Check]:
    tool = os.path.abspath(tool)
    write_pages(tool, folder)
    browser = Browser(folder)
    try:
        for page in RUNS:
            yield f"{page} is whole", partial(is_whole, browser, page)
            yield f"{page} on A4", partial(fits_paper, browser, page, A4)
            yield f"{page} on Letter", partial(fits_paper, browser, page, LETTER)
            yield f"{page} on a phone", partial(fits_phone, browser, page)
        for page in "pairs", "nodes":
            yield f"labels of {page}", partial(labels_stay_text, browser, page)
        for check in saves_a_figure, sorts_and_filters, folds_zeros_and_long_tables, works_by_keyboard:
            yield check.__name__, partial(check, browser)
        for width in DESKTOP, PHONE:
            yield f"unsettled at {width} pixels", partial(looks_provisional, browser, width)
        yield "notebook", partial(works_in_a_notebook, browser, tool)
    finally:
        browser.driver.quit()


if __name__ == "__main__":
    checking.main(checks, __doc__)
