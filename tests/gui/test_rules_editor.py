from PySide6.QtWidgets import QLineEdit

from shipgui.model.project import RULES_WORDS
from tests.support import rectangle


def hinted(field):
    """Whether the word fits before the figure depends on the font."""
    return field.placeholderText().removeprefix("rule ")


def test_the_choice_fills_the_empty_fields_and_a_typed_figure_stays_until_it_is_cleared(user):
    window = user.open(rectangle())
    window.editors.show_page("Rules")
    user.wait()
    wave, capacity = user.find(QLineEdit, "wave"), user.find(QLineEdit, "material")
    assert (hinted(wave), hinted(capacity)) == ("1.2", "1.05")

    user.type("wave", "1.4")
    user.choose("rules", RULES_WORDS["csr"])
    user.wait()
    assert (wave.text(), hinted(capacity)) == ("1.4", "1.1")
    assert window.workspace.assessment.hull.rule_set.collapse_factors.wave == 1.4

    user.click("Clear")
    user.wait()
    assert (wave.text(), hinted(wave)) == ("", "1.26")
    assert user.project.collapse.factors.wave is None


def test_a_renewal_limit_that_the_rules_do_not_have_says_so(user):
    user.open(rectangle()).editors.show_page("Rules")
    user.wait()
    fields = [user.find(QLineEdit, name) for name in ("renewal_percent", "required_percent")]
    assert [field.placeholderText() for field in fields] == ["not used", "rule 90"]
    user.choose("rules", RULES_WORDS["csr"])
    user.wait()
    assert [field.placeholderText() for field in fields] == ["rule 90", "not used"]
