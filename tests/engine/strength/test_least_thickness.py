import random
import re

import numpy as np
import pytest

import shipgui
from shipgui.engine.strength.member_checks import MODES, check_section
from shipgui.model.core.errors import InputError
from shipgui.model.section.structure import Run
from tests.engine.strength.test_member_checks import checked, drawn, hull_lines
from tests.support import PROFILES
from tests.validation.members import moments


def typed(project, member, mode, thickness_mm):
    """With that thickness in the member's strake, or in the web of its run; None if no such profile can be made."""
    if not isinstance(member.record, Run):
        return shipgui.change(project, *member.path, "thickness_mm", to=thickness_mm)
    numbers = list(re.finditer(r"[\d.]+", member.record.profile))
    web = numbers[2 if member.profile.shape == "angle" else 1]
    profile = f"{member.record.profile[: web.start()]}{thickness_mm:g}{member.record.profile[web.end() :]}"
    try:
        return shipgui.change(project, *member.path, "profile", to=profile)
    except InputError:
        return None


def fresh_utilisations(project, count, rng, less_mm=0.0, modes=MODES[:-1]):
    """For some members in each mode: the check in a fresh assessment, with its least thickness typed in."""
    found = checked(project)
    for mode in modes:
        least = found.members.least_mm[mode]
        places = np.flatnonzero(np.isfinite(least) & (least > less_mm + 0.1)).tolist()
        for place in rng.sample(places, min(count, len(places))):
            member = found.layout.members[place]
            if changed := typed(project, member, mode, round(least[place] - less_mm, 1)):
                yield member.name, mode, check_section(changed).utilisation[mode][place, 0]


@pytest.mark.sampled(every=3)
@pytest.mark.parametrize("seed", range(6))
def test_the_least_thickness_passes_when_it_is_typed_in(seed):
    rng = random.Random(seed)
    project = drawn(hull_lines(rng.uniform(1, 2.4)), rng.choice(PROFILES), rng, is_full=seed == 5)
    loads = moments(rng.uniform(4e5, 1e6), rng.uniform(4e5, 1e6)).but(still_water_shear_kn=rng.uniform(0, 3e4))
    project = project.but(loads=loads, ship=project.ship.but(rules=("s11", "csr")[seed % 2]))
    found = list(fresh_utilisations(project, 4, rng))
    assert len(found) > 12
    assert [each for each in found if not each[-1] <= 1] == []


def test_a_tankers_plates_pass_at_their_least_thickness_and_fail_just_under_it():
    project, modes = shipgui.load("example:double-hull-tanker"), ["plate_compression"]
    assert max(used for *_, used in fresh_utilisations(project, 8, random.Random(1), 0.0, modes)) <= 1
    assert min(used for *_, used in fresh_utilisations(project, 8, random.Random(1), 0.3, modes)) > 1
