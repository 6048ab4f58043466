from tests.files.dxf.drawings import office_drawing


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
