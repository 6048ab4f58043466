from tests import support
from tests.files.dxf.drawings import new, office_drawing, rectangle


def test_the_preview_gives_the_account_with_the_area_and_z(user, tmp_path):
    office_drawing().saveas(tmp_path / "office.dxf")
    user.open("example:box-ivanov")
    seen = []

    def look(dialog):
        user.wait()
        seen.extend([dialog.account.toPlainText(), dialog.status.text()])
        user.click("Import", dialog)

    user.paths, user.in_dialogs = [tmp_path / "office.dxf"], [look]
    user.do("Import a Section")
    account, status = seen
    assert all(words in account for words in ("the port half", "a frame around the drawing", "“FB 150x12”"))
    assert all(words in status for words in ("30 stiffeners", "Area", "Z at deck"))


def test_the_window_points_to_its_own_controls_and_not_to_flags(user, tmp_path):
    document, space = new()
    rectangle(space, 100_000, 0, 108_000, 5000)
    document.saveas(path := tmp_path / "far.dxf")
    user.open(support.rectangle())

    def settle(dialog):
        user.wait()
        assert "Under Origin" in dialog.status.text() and "--" not in dialog.status.text()
        user.choose("Origin", "Bottom, middle", dialog)
        user.wait()
        assert dialog.ok.isEnabled()
        dialog.reject()

    user.paths, user.in_dialogs = [path], [settle]
    user.do("Import a Section")
    assert not user.in_dialogs
