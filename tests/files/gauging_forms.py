"""The same readings in the layout of each form. A reading is (member, original, allowable loss, port, starboard)."""

PARTICULARS = [["Ship's name", "Synthetic", "IMO number", 1234567], ["Report no.", "R-15"], []]
# Synthetic, for the sample section.
READINGS = [
    ("Kjøl 1", 15.5, 3.9, 14.6, 14.9),
    ("Kjøl 2", 13, 3.3, 10.1, 10.4),
    ("Side", 12, 3, 12.2, 11.6),
    ("Deck", 14.5, 2.9, 11.2, 11.5),
    ("Deck L1", 12.5, 3.1, 11, 11.5),
]


def _losses(original, *gauged):
    return [cell for each in gauged for cell in (round(original - each, 1), round(100 * (1 - each / original), 1))]


def _split(name):
    label, _, number = name.rpartition(" ")
    return [label, number] if label else [name, ""]


def plain(readings):
    return [
        ["member", "original thickness [mm]", "allowable loss [mm]", "gauged P [mm]", "gauged S [mm]"],
        *map(list, readings),
    ]


def tm1(readings):
    half = ["Gauged", "", "Diminution P", "", "Diminution S", ""]
    header = [
        [
            "PLATE POSITION",
            "No. or Letter",
            "Org. Thk.",
            "Forward Reading",
            *[""] * 5,
            "Aft Reading",
            *[""] * 5,
            "Mean Diminution %",
            "",
            "Maximum Allowable Diminution",
        ],
        ["", "", "mm", *half, *half, "P", "S", "mm"],
        ["", "", "", *["P", "S", "mm", "%", "mm", "%"] * 2, "", "", ""],
    ]
    rows = [
        [*_split(name), t, p, s, *_losses(t, p, s), *[""] * 6, *_losses(t, p, s)[1::2], allowed]
        for name, t, allowed, p, s in readings
    ]
    return [["TM1-T Report on THICKNESS MEASUREMENT"], *PARTICULARS, *header, *rows, [], ["Operator's signature"]]


def tm1_csr(readings):
    half = ["Gauged Thk. mm", "", "Remaining Corr. Addition mm", ""]
    header = [
        [
            "PLATE POSITION",
            "No. or Letter",
            "As Built Thk. mm",
            "Voluntary Thickness Addition mm",
            "Renewal Thickness mm",
            "Forward Reading",
            "",
            "",
            "",
            "Aft Reading",
            "",
            "",
            "",
            "Mean Remaining Corr. Addition",
            "",
        ],
        [*[""] * 5, *half, *half, "", ""],
        [*[""] * 5, *["P", "S"] * 5],
    ]
    rows = [
        [*_split(name), t, 0, round(t - allowed, 6), p, "", 1.0, "", "", s, "", 1.0, 1.0, 1.0]
        for name, t, allowed, p, s in readings
    ]
    return [*PARTICULARS, *header, *rows]


def tm2(readings):
    """Two frames side by side, one with the port readings and one with the starboard. TM3 is laid out alike."""
    block = ["No. or Letter", "Org. Thk.", "Max. Alwb. Dim.", "Gauged", "", "Diminution P", "", "Diminution S", ""]
    header = [
        [
            "STRUCTURAL MEMBER",
            "FIRST TRANSVERSE SECTION AT FRAME NUMBER 60",
            *[""] * 8,
            "SECOND TRANSVERSE SECTION AT FRAME NUMBER 75",
            *[""] * 8,
        ],
        ["", *block, *block],
        ["", *["", "mm", "mm", "P", "S", "mm", "%", "mm", "%"] * 2],
    ]
    rows = [
        [
            _split(name)[0],
            _split(name)[1],
            t,
            allowed,
            p,
            "",
            *_losses(t, p),
            "",
            "",
            _split(name)[1],
            t,
            allowed,
            "",
            s,
            "",
            "",
            *_losses(t, s),
        ]
        for name, t, allowed, p, s in readings
    ]
    return [*PARTICULARS, *header, *rows]


LAYOUTS = {"plain": plain, "TM1": tm1, "TM1 for CSR": tm1_csr, "TM2 and TM3": tm2}
