"""A served folder, a client for its routes, and a browser on the real `derive serve`."""

import os
import shutil
import subprocess
import sys

import pytest
from selenium import webdriver
from selenium.common.exceptions import StaleElementReferenceException
from selenium.webdriver import Keys
from selenium.webdriver.support.select import Select
from selenium.webdriver.support.wait import WebDriverWait

from derive.web.app import create_app

WALL = """\
title: Smooth wall
question: A wall {{H}} high retains sand of {{gamma}} and {{phi}}.
given:
  H: 6 m  # above the base
  gamma: 18 kN/m3
  phi: 30 deg
steps:
  - {use: rankine_active, marks: 2}
  - {eq: P = 1/2 * K_a * gamma * H^2, marks: 3}
find:
  P: kN/m
vary:
  H: {from: 7 m, to: 30 m, step: 1 m}
"""
FLAGS = (
    "--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking "
    "--disable-component-update --disable-sync --disable-dev-shm-usage"
)
PATIENCE = 40


@pytest.fixture
def course(tmp_path):
    folder = tmp_path / "course"
    folder.mkdir()
    (folder / "wall.yaml").write_text(WALL)
    return folder


@pytest.fixture
def client(course):
    return create_app(course).test_client()


@pytest.fixture
def ask(client):
    return lambda route, **content: client.post(f"/page/{route}", json=content).json


class Server:
    def __init__(self, folder):
        self.folder, self.port = folder, "0"
        self.start()

    def start(self):
        command = [sys.executable, "-m", "derive", "serve", self.folder, "--no-browser", "--port", self.port]
        self.process = subprocess.Popen(command, stdout=subprocess.PIPE, text=True)
        self.address = self.process.stdout.readline().split()[-1]
        self.port = self.address.rstrip("/").rpartition(":")[2]

    def stop(self):
        self.process.terminate()
        self.process.wait()
        self.process.stdout.close()


@pytest.fixture
def server(course):
    running = Server(course)
    yield running
    running.stop()


@pytest.fixture(scope="session")
def browser():
    chromium, driver = shutil.which("chromium"), shutil.which("chromedriver")
    if not (chromium and driver):
        stop = pytest.fail if os.environ.get("DERIVE_REQUIRE_TOOLS") else pytest.skip
        stop("chromium and chromedriver are not installed")
    options = webdriver.ChromeOptions()
    options.binary_location = chromium
    is_root = hasattr(os, "geteuid") and os.geteuid() == 0
    for flag in FLAGS.split() + ["--no-sandbox"] * is_root:
        options.add_argument(flag)
    options.set_capability("goog:loggingPrefs", {"browser": "SEVERE"})
    with webdriver.Chrome(options, webdriver.ChromeService(driver)) as running:
        yield running


class Page:
    def __init__(self, browser, downloads):
        self.browser, self.downloads = browser, downloads

    def until(self, condition):
        ignored = [StaleElementReferenceException]
        return WebDriverWait(self.browser, PATIENCE, 0.05, ignored).until(lambda _: condition())

    def all(self, selector):
        return self.browser.find_elements("css selector", selector)

    def find(self, selector):
        """Waits until it is there to be used."""
        return self.until(lambda: [e for e in self.all(selector) if e.is_displayed() and e.is_enabled()])[0]

    def click(self, selector):
        self.until(lambda: self.find(selector).click() or True)

    def texts(self, selector):
        script = """
            const found = [...document.querySelectorAll(arguments[0])];
            return found.map((each) => (each.matches("input, textarea") ? each.value : each.textContent));
        """
        return self.browser.execute_script(script, selector)

    def see(self, selector, words):
        self.until(lambda: any(words in text for text in self.texts(selector)))

    def is_in_sight(self, selector):
        """Whether it is on the screen with nothing over it."""
        script = """
            const element = document.querySelector(arguments[0]), box = element.getBoundingClientRect();
            return document.elementFromPoint(box.x + 5, box.y + 5) === element;
        """
        return self.browser.execute_script(script, selector)

    def settle(self):
        self.until(lambda: not self.all("[aria-busy=true]"))

    def retype(self, selector, text):
        self.find(selector).send_keys(Keys.CONTROL + "a" + Keys.NULL + text)

    def paste(self, text):
        self.browser.execute_cdp_cmd("Input.insertText", {"text": text})

    def press(self, *keys):
        self.browser.switch_to.active_element.send_keys(*keys)

    def choose(self, selector, value):
        self.until(lambda: self.all(f"{selector} option[value='{value}']"))
        Select(self.find(selector)).select_by_value(value)

    def open(self, words, title):
        self.until(lambda: self.texts("#file-name") != [""] and not self.all(".toolbar[inert]"))
        self.click("#open")
        self.find("#open-search").send_keys(words + Keys.ENTER)
        self.see("#preview h1", title)

    def show_file(self):
        """In place of the form."""
        self.until(lambda: self.all("[name=mode][value=file]")[0].click() or True)
        self.find("#source")

    def drop(self, selector, path):
        script = """
            const [target, name, bytes] = arguments, dataTransfer = new DataTransfer();
            dataTransfer.items.add(new File([new Uint8Array(bytes)], name));
            target.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
        """
        self.browser.execute_script(script, self.find(selector), path.name, list(path.read_bytes()))

    def downloaded(self, name):
        path = self.downloads / name
        self.until(
            lambda: path.exists() and path.stat().st_size and not any(self.downloads.glob("*.crdownload"))
        )
        return path

    def resize(self, width, height):
        metrics = {"width": width, "height": height, "deviceScaleFactor": 1, "mobile": False}
        self.browser.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", metrics)

    def fits_a_phone(self):
        self.resize(360, 740)
        root = "document.documentElement"
        spill = self.browser.execute_script(f"return {root}.scrollWidth - {root}.clientWidth")
        self.resize(1366, 820)
        return spill == 0


@pytest.fixture
def page(browser, server, tmp_path):
    shown = Page(browser, tmp_path / "downloads")
    downloads = {"behavior": "allow", "downloadPath": str(shown.downloads)}
    browser.execute_cdp_cmd("Browser.setDownloadBehavior", downloads)
    shown.resize(1366, 820)
    browser.get(server.address)
    yield shown
    browser.get("about:blank")
    # A refused request is logged too, but a script error or a breach of the policy is a fault.
    assert [entry["message"] for entry in browser.get_log("browser") if entry["source"] != "network"] == []
