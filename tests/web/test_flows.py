"""Write, Check and Class, in Chromium. With K = 1/3 and γ = 18, the thrust on a wall H high is 3 H²."""

import re
import zipfile

import openpyxl
from helpers import ROOT
from selenium.webdriver import ActionChains, Keys

RIGHT = "Ka = (1 - sin 30)/(1 + sin 30) = 0.3333\nP = 0.5 x 0.3333 x 18 x 6^2 = 108 kN/m\n"
SLIP = "Ka = (1 - sin 30)/(1 + sin 30) = 0.5\nP = 0.5 x 0.5 x 18 x 6^2 = 162 kN/m\n"
FIRST, SECOND = (f"#rows-given > :nth-child({place}) [data-field=value]" for place in (1, 2))


def test_write_an_example_is_changed_saved_and_downloaded(page, course):
    example = ROOT / "problems" / "geotechnics" / "wall-two-layers.yaml"
    before = example.read_text()
    page.open("wall-two-layers", "two layers")
    figure = page.find("#preview img").get_attribute("src")
    page.retype(FIRST, "4 m")
    page.see("#preview", "4\xa0m")
    page.until(lambda: page.find("#preview img").get_attribute("src") != figure)
    assert page.find("#preview img").get_property("naturalWidth") > 100
    assert page.fits_a_phone()

    page.press(Keys.CONTROL + "s")
    page.retype("#save-name", "walls/mine" + Keys.ENTER)
    page.see("#file-state", "Saved")
    assert (course / "walls" / "mine.yaml").read_text() == before.replace("H_1: 3 m", "H_1: 4 m")
    assert example.read_text() == before

    page.click("#download")
    page.click("[name=format][value=md]")
    page.click("#download-now")
    with zipfile.ZipFile(page.downloaded("mine.zip")) as archive:
        (picture,) = set(archive.namelist()) - {"mine.md"}
        assert picture in archive.read("mine.md").decode()


def test_write_an_error_is_shown_at_its_line_and_a_formula_is_inserted(page):
    page.open("wall.yaml your", "Smooth wall")
    page.show_file()
    page.retype("[name=phi]", "120 deg")
    page.see("#write-fault", "Line 6")
    assert page.texts("#write-view .flagged") == ["  phi: 120 deg"]
    assert page.find("[name=phi]").get_attribute("aria-invalid") == "true"

    page.click("#write-fault button")
    page.press("phi: 30.0 deg")
    page.see("[name=phi]", "30.0 deg")
    page.click("#find-formula")
    page.find("#formula-search").send_keys("rankine passive")
    page.click("[aria-label='Insert rankine_passive']")
    page.see("#source", "marks: 3}\n  - use: rankine_passive\nfind:")
    page.see("#preview", "passive")


def test_write_a_draft_survives_a_reload_and_a_stopped_server(page, server, course):
    page.open("wall.yaml your", "Smooth wall")
    page.retype(FIRST, "7 m")
    page.browser.refresh()
    page.see("#form output", "147")

    server.stop()
    page.retype(FIRST, "9 m")
    page.find("#offline")
    server.start()
    page.see("#form output", "243")
    page.browser.refresh()
    page.see("#source", "H: 9 m  # above the base")
    assert "H: 6 m" in (course / "wall.yaml").read_text()


def test_write_a_file_changed_elsewhere_is_replaced_only_when_asked(page, course):
    wall = course / "wall.yaml"
    page.open("wall.yaml your", "Smooth wall")
    page.retype(FIRST, "7 m")
    wall.write_text(theirs := wall.read_text().replace("6 m", "5 m"))
    page.browser.refresh()
    page.see("#form output", "147")
    page.click("#save")
    page.see("#question-title", "has changed")
    page.press(Keys.ESCAPE)
    page.settle()
    assert wall.read_text() == theirs

    page.click("#save")
    page.click("#question-actions [value=replace]")
    page.see("#file-state", "Saved")
    assert "H: 7 m" in wall.read_text()


def test_write_two_tabs_share_one_draft(page, server):
    page.open("wall.yaml your", "Smooth wall")
    first = page.browser.current_window_handle
    page.browser.switch_to.new_window("tab")
    page.browser.get(server.address)
    page.retype(SECOND, "20 kN/m3")
    page.browser.close()
    page.browser.switch_to.window(first)
    page.see(SECOND, "20 kN/m3")
    page.retype(FIRST, "9 m")
    page.see("#form output", "270")


def test_write_a_late_answer_is_never_shown(page):
    page.open("wall.yaml your", "Smooth wall")
    page.browser.execute_script("""
        const plain = fetch, answers = document.querySelector("#form output");
        window.shown = [];
        new MutationObserver(() => shown.push(answers.textContent)).observe(answers, { childList: true });
        window.fetch = async (address, request) => {
            const response = await plain(address, request);
            const isHeld = address.endsWith("preview") && request.body.includes("H: 7 m");
            if (isHeld) await new Promise((resolve) => (window.release = resolve));
            return response;
        };
    """)
    page.retype(FIRST, "7 m")
    page.until(lambda: page.browser.execute_script("return Boolean(window.release)"))
    page.retype(FIRST, "9 m")
    page.browser.execute_script("release()")
    page.see("#form output", "243")
    assert not any("147" in text for text in page.browser.execute_script("return shown"))


def test_write_a_paper_is_started_and_a_question_is_added(page, course):
    page.find("#pasted")
    page.click("#new")
    page.click("#new-kinds [value=paper]")
    page.see("#preview", "Maximum marks: 5")
    (course / "it's #2.yaml").write_text(
        "title: Piping\nquestion: Define it.\nsteps: [{text: So., marks: 2}]"
    )
    page.click("#add-saved")
    page.find("#open-search").send_keys("piping" + Keys.ENTER)
    page.see("#preview", "Maximum marks: 7")
    assert page.fits_a_phone()


def test_class_marks_with_the_list_and_seed_that_the_papers_were_downloaded_with(page, tmp_path):
    (tmp_path / "class.csv").write_text("id,name\nS01,Student 01\n")
    page.open("wall.yaml your", "Smooth wall")
    page.click("#download")
    page.click("[name=format][value=txt]")
    page.choose("[name=numbers]", "roster")
    page.find("[name=roster]").send_keys(str(tmp_path / "class.csv"))
    page.retype("[name=seed]", "resit")
    page.see("#draws", "Student 01")
    page.click("#download-now")
    with zipfile.ZipFile(page.downloaded("wall.zip")) as archive:
        height = int(re.search(r"wall (\d+)\sm", archive.read("wall/papers/S01.txt").decode())[1])

    (tmp_path / "S01.txt").write_text(RIGHT.replace("6^2 = 108", f"{height}^2 = {3 * height**2}"))
    page.click("[href='#class']")
    page.see("#roster-name", "class.csv")
    page.all("#script-files")[0].send_keys(str(tmp_path / "S01.txt"))
    page.see("#students", "5 / 5")


def test_class_takes_a_folder_for_each_student(page, tmp_path):
    for student, text in {"S01": RIGHT, "S02": "Ka = (1 - sin 30)/(1 + sin 30) = 0.3333"}.items():
        (tmp_path / "download" / student).mkdir(parents=True)
        (tmp_path / "download" / student / "answer.txt").write_text(text)
    page.click("[href='#class']")
    page.choose("#class-problem", "own:wall.yaml")
    page.settle()
    zone = page.find(".drop-zone").rect
    data = {"items": [], "files": [str(tmp_path / "download")], "dragOperationsMask": 1}
    for kind in ("dragEnter", "dragOver", "drop"):
        event = {"type": kind, "x": zone["x"] + 20, "y": zone["y"] + 20, "data": data}
        page.browser.execute_cdp_cmd("Input.dispatchDragEvent", event)
    page.see("#students", "S02")
    assert page.texts("#students .score") == ["5 / 5", "2 / 5"]


def test_class_opens_at_the_answer_that_needs_review(page, course, tmp_path):
    (course / "words.yaml").write_text(
        "question: Define piping.\nsteps: [{text: Backward erosion., marks: 2}]"
    )
    (course / "test.yaml").write_text("title: Test\nquestions: [wall.yaml, wall.yaml, wall.yaml, words.yaml]")
    answers = "".join(f"Q{number}\n{RIGHT}\n\n\n" for number in (1, 2, 3))
    (tmp_path / "S01.txt").write_text(f"{answers}Q4\nThe soil washes out.\n")
    page.click("[href='#class']")
    page.choose("#class-problem", "own:test.yaml")
    page.all("#script-files")[0].send_keys(str(tmp_path / "S01.txt"))
    page.see("#class-state", "1 to review")
    page.click("#start-review")
    page.see("#question-name", "Question 4")
    page.see("#script", "The soil washes out.")
    # The lines are drawn afresh when their verdicts arrive.
    page.settle()
    assert page.is_in_sight("#marks")
    assert page.is_in_sight(".script-text li:last-child code")


def test_check_lines_get_verdicts_in_words_and_then_marks(page, tmp_path):
    page.click("[href='#check']")
    page.find("#working").send_keys(SLIP)
    page.see("#report", "162 kN/m")
    page.settle()
    assert page.texts("#report .verdict .badge")[:2] == ["✗Wrong", "→Carried"]
    assert page.all("#report .wrong math mfrac")
    assert page.fits_a_phone()

    page.choose("#check-problem", "own:wall.yaml")
    page.see("#report .step:last-child", "3 / 3")
    assert page.texts("#report .step .score")[0] != "2 / 2"
    assert page.texts("#report .step strong sub") == ["a"]

    paragraphs = "".join(f"<p><r><t>{line}</t></r></p>" for line in RIGHT.splitlines())
    space = "http://schemas.openxmlformats.org/wordprocessingml/2006/main"
    with zipfile.ZipFile(tmp_path / "answer.docx", "w") as word:
        word.writestr("word/document.xml", f'<document xmlns="{space}"><body>{paragraphs}</body></document>')
    page.drop("#working", tmp_path / "answer.docx")
    page.see(".total-score", "5 / 5")
    page.click("#feedback")
    assert page.downloaded("feedback.pdf").read_bytes().startswith(b"%PDF")

    page.browser.refresh()
    page.click("#put-back")
    page.see("#working", SLIP)


def test_class_is_marked_settled_by_keyboard_and_downloaded(page, course, tmp_path):
    scripts = {"S01.txt": RIGHT.encode(), "S02.png": b"\x89PNG\r\n\x1a\n", "S03.pdf": b"%PDF-1.7"}
    for name, content in scripts.items():
        (tmp_path / name).write_bytes(content)
    page.click("[href='#class']")
    page.choose("#class-problem", "own:wall.yaml")
    page.all("#script-files")[0].send_keys("\n".join(str(tmp_path / name) for name in scripts))
    page.see("#class-state", "2 to review")
    assert page.fits_a_phone()

    page.click("#start-review")
    page.see("#script-name", "S02")
    # The letters that follow the marks are a comment, though some of them are commands.
    ActionChains(page.browser).send_keys(
        "3.5Far too faint.", Keys.ENTER, "1", Keys.ENTER, Keys.ESCAPE
    ).perform()
    page.see("#class-state", "All marked")
    assert "Far too faint." in (course / "marking" / "wall" / "overrides.csv").read_text()

    (tmp_path / "late.csv").write_text("id,name,P (kN/m)\nS04,<b>Student 04</b>,108\n")
    page.drop(".drop-zone", tmp_path / "late.csv")
    page.see("#students", "<b>Student 04</b> (S04)")
    page.click("#class-downloads [value=xlsx]")
    _, *rows = openpyxl.load_workbook(page.downloaded("gradebook.xlsx")).active.values
    assert {row[0]: row[2] for row in rows} == {"S01": 5, "S02": 3.5, "S03": 1, "S04": 5}
