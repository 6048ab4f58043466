import re

from PySide6.QtCore import QCoreApplication, QEvent, Qt, QUrl
from PySide6.QtGui import QImage, QTextDocument
from PySide6.QtWidgets import QApplication, QMessageBox

from shipgui.gui.dialogs.manual import PAGES, ManualWindow
from shipgui.gui.widgets.theme import themes
from tests.support import ROOT, rectangle

DOCS = ROOT / "docs"


def open_manual(user, command="Manual"):
    window = user.open(rectangle())
    user.do(command)
    user.qtbot.waitUntil(window.manual.isActiveWindow)
    return window.manual


def picture(manual, name):
    return manual.text.document().resource(QTextDocument.ResourceType.ImageResource, QUrl(name))


def top_line(manual):
    return manual.text.document().findBlock(manual.text.place).text()


def test_every_page_opens_with_its_pictures_and_its_links_lead_somewhere(user):
    manual, titles = open_manual(user), {name: title for title, name in PAGES.items()}
    for title, name in PAGES.items():
        markdown = (DOCS / name).read_text("utf-8")
        manual.show_page(title)
        assert manual.text.toPlainText().startswith(markdown.splitlines()[0][2:])
        for each in re.findall(r"!\[.*?\]\((.*?)\)", markdown):
            assert 200 < picture(manual, each).width() <= manual.text.viewport().width()
        for page, anchor in re.findall(r"\]\(([\w-]+\.md)?#([\w-]+)\)", markdown):
            manual.show_page(titles[page or name])
            assert manual.text.place_of(anchor), (name, anchor)
        assert set(re.findall(r"\]\(([\w-]+\.md)", markdown)) <= set(titles), name


def test_the_help_menu_opens_the_pages_that_it_names(user):
    manual = open_manual(user)
    entries = [each for each in user.window.menus.menus["Help"].actions() if each.text()][1:-1]
    opened = []
    for entry in entries:
        entry.trigger()
        opened.append(manual.text.toPlainText().splitlines()[0].lower())
    assert opened == [entry.text().replace("&", "").lower() for entry in entries]
    assert {"a worked survey", "validation"} <= set(opened)


def test_f1_turns_between_the_ship_and_the_readers_place_even_after_closing(user):
    manual = open_manual(user, "Using the Window")
    assert manual.windowHandle().transientParent() is None  # or it would stay on top
    manual.text.go_to(manual.text.place_of("studies"))
    user.qtbot.keyClick(manual, Qt.Key.Key_F1)
    user.qtbot.waitUntil(user.window.isActiveWindow)
    manual.close()
    user.qtbot.keyClick(user.window, Qt.Key.Key_F1)
    assert manual.isVisible()
    assert top_line(manual) == "Studies"


def test_back_returns_to_the_place_where_a_link_was_followed(user):
    manual = open_manual(user, "Using the Window")
    manual.text.go_to(manual.text.place_of("studies"))
    manual.text.anchorClicked.emit(QUrl("methods.md#collapse"))
    assert (manual.contents.currentItem().text(), top_line(manual)) == ("Methods and limits", "Collapse")
    user.qtbot.keyClick(manual, Qt.Key.Key_Left, Qt.KeyboardModifier.AltModifier)
    assert (manual.contents.currentItem().text(), top_line(manual)) == ("Using the window", "Studies")
    user.click("Back", manual)
    assert top_line(manual) == "A first study"
    assert not manual.back.isEnabled()


def test_a_framed_picture_grows_with_the_window_to_its_own_size_and_the_place_holds(user):
    manual, own_width = open_manual(user), QImage(str(DOCS / "pictures" / "window.png")).width()
    manual.resize(800, 300)
    QApplication.processEvents()
    assert picture(manual, "pictures/window.png").width() < 600
    manual.text.go_to(manual.text.place_of("the-words-on-the-screen"))
    manual.resize(1900, 300)
    QApplication.processEvents()
    shown = picture(manual, "pictures/window.png")
    assert own_width < shown.width() < own_width + 20
    assert shown.pixelColor(0, 0) == themes.current.colour("muted")
    assert top_line(manual) == "The words on the screen"


def test_the_manual_goes_with_the_main_window(user):
    manual = open_manual(user)
    user.answers = [QMessageBox.StandardButton.Discard]
    user.windows.pop().close()
    assert not manual.isVisible()
    user.window.deleteLater()
    for _ in range(2):
        QCoreApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
    assert not [each for each in QApplication.topLevelWidgets() if isinstance(each, ManualWindow)]


def test_find_says_when_nothing_matches_and_its_key_selects_the_old_words(user):
    manual = open_manual(user)
    manual.text.verticalScrollBar().setValue(200)
    user.type("Find", "no such words", manual)
    assert manual.no_match.isVisible() and manual.text.verticalScrollBar().value() == 200
    user.qtbot.keyClick(manual.search, Qt.Key.Key_F, Qt.KeyboardModifier.ControlModifier)
    assert manual.search.selectedText() == "no such words"
    for _ in range(2):  # the second time, from the last match round to the top
        user.type("Find", "a first study", manual)
        assert not manual.no_match.isVisible() and manual.text.textCursor().selectedText() == "A first study"
