"""Handwritten scripts in the page, from printing the papers to giving the scripts back."""

import csv
import io
import os
import random
import zipfile
from pathlib import Path

import pypdf
from paper import TEST, Model, completion, filled, lettered, save_stack, scanned, working
from PIL import Image
from selenium.webdriver import ActionChains, Keys


def press(page, *keys):
    ActionChains(page.browser).send_keys(*keys).perform()


def look(page, name):
    """Saves a screenshot, if DERIVE_SCREENSHOTS names a folder for them."""
    if folder := os.environ.get("DERIVE_SCREENSHOTS"):
        page.settle()
        page.browser.save_screenshot(str(Path(folder, f"scans-{name}.png")))


def test_from_printing_to_returned_scripts(course, page, tmp_path):
    (course / "test.yaml").write_text(TEST, encoding="utf-8")
    (tmp_path / "class.csv").write_text("id,name\n" + "".join(f"100{n},Student {n}x\n" for n in (1, 2, 3)))
    page.open("Class test", "Class test")
    page.click("#download")
    page.choose("#download-form [name=numbers]", "roster")
    page.find("#download-form [name=roster]").send_keys(str(tmp_path / "class.csv"))
    page.see("#draws", "Student 3x")
    assert page.is_in_sight("#download-form [name=space]")
    page.click("#download-form [name=space]")
    look(page, "download")
    page.click("#download-now")
    with zipfile.ZipFile(page.downloaded("test.zip")) as built:
        sheet = csv.DictReader(io.StringIO(built.read("test/answers.csv").decode("utf-8-sig")))
        lines = {row["id"]: working(row, slip=row["id"] == "1002") for row in sheet}
        papers = {student: built.read(f"test/papers/{student}.pdf") for student in lines}
    chance = random.Random(1)
    pages = [each for student in lines for each in filled(papers[student], lines[student], for_model=True)]
    loose, writing = Image.new("RGB", (1260, 1782), "white"), lettered(["Question 2, checked"], 1)
    loose.paste(writing, (100, 200), writing)
    pages += [loose, Image.new("L", (1260, 1782), 255)]
    save_stack([scanned(each, chance, turn=180) for each in pages], tmp_path / "stack.pdf")

    page.click("a[href='#class']")
    page.see("#roster-name", "class.csv")
    page.all("#script-files")[0].send_keys(str(tmp_path / "stack.pdf"))
    page.see("#class-state", "1 page to place")
    page.see("#class-state", "9 to review")
    look(page, "sorted")
    assert page.fits_a_phone()
    page.choose("#pages select[required]", "1003")
    page.choose("#pages select[aria-label=Question]", "2")
    page.choose("#pages select[aria-label=Turn]", "180")
    page.click("#pages button")
    page.see("#pages-settled summary", "2 pages")

    page.click("#start-review")
    page.see("#key", "kPa")
    page.until(lambda: page.find("#script img").get_property("naturalWidth"))
    look(page, "by-eye")
    press(page, Keys.ESCAPE)

    with Model() as model:
        page.choose("#reader-form [name=kind]", "model")
        page.find("#reader-form [name=address]").send_keys(model.address)
        page.find("#reader-form [name=model]").send_keys("seer")
        model.replies = [(404, {"error": "no such model"})]
        page.click("#reader-run")
        page.see("#reader-fault", "a model named seer")
        page.settle()
        # It misreads the first student's first answer.
        model.replies = [completion("sigma = 1 × 1 = 1 kPa")]
        page.click("#reader-run")
        page.see("#class-state", "2 to review")
        page.see("#sample-answers", "1003")
        look(page, "read")
        page.click("#start-review")
        page.see("#script", "1 × 1")
        press(page, "r")
        page.see("#reading-text", "1 × 1")
        look(page, "correct")
        page.retype("#reading-text", lines["1001"][0][0].replace("×", "x"))
        page.press(Keys.CONTROL, Keys.ENTER)
        page.see("#question-score", "4 / 4")
        press(page, "n")
        page.see("#script-name", "1002")
        page.see("#key", "kPa")
        look(page, "confirm")
        press(page, "a", Keys.ESCAPE)
        page.see("#class-state", "All marked")
        assert len(model.requests) == 1 + 6

    page.click("#class-downloads [value=returned]")
    with zipfile.ZipFile(page.downloaded("test-marks.zip")) as returned:
        texts = {
            name: " ".join(
                each.extract_text() for each in pypdf.PdfReader(io.BytesIO(returned.read(name))).pages
            )
            for name in returned.namelist()
        }
    assert ["10 / 10" in texts[f"{student}.pdf"] for student in lines] == [True, False, True]
    right = lines["1002"][0][0].split()
    assert str(int(right[2]) * int(right[4])) in texts["1002.pdf"]
    assert "machine" not in texts["1002.pdf"]


def test_the_key_is_not_lent_to_another_computer(client, monkeypatch):
    monkeypatch.setenv("DERIVE_READER_KEY", "made-up-key")
    with Model() as model:
        for visitor, is_sent in (("127.0.0.1", True), ("192.0.2.7", False)):
            wish = {"address": model.address, "model": "m"}
            answer = client.post("/page/scans/test", json=wish, environ_base={"REMOTE_ADDR": visitor}).json
            assert "0 of 12" in answer["summary"]
            assert ("Authorization" in model.requests[-1][1]) == is_sent
