"""The command line."""

import argparse
import errno
import io
import os
import sys
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, NoReturn

from shipgui import shell
from shipgui.model.core.errors import AmbiguityError, AnalysisError, InputError, at, quoted
from shipgui.model.core.numbers import parse_number
from shipgui.version import __version__

if TYPE_CHECKING:
    from shipgui.files.account import Account
    from shipgui.files.tables.choices import Choices

_SOURCE = "a project (.ship), a section table (.csv, .xlsx), a drawing (.dxf) or example:NAME"


class _Parser(argparse.ArgumentParser):
    """It meets a closed pipe as the commands do, and not as Python exits."""

    def exit(self, status: int = 0, message: str | None = None) -> NoReturn:
        print(end="", flush=True)
        super().exit(status, message)

    def error(self, message: str) -> NoReturn:
        shell.tell(f"{self.format_usage()}{self.prog}: error: {message}")
        sys.exit(2)


def main(arguments: Sequence[str] | None = None) -> int:
    arguments = shell.with_help_flag(sys.argv[1:] if arguments is None else arguments)
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # the matrices are small, and idle threads slow the window
    parser, commands = _parser()
    if not arguments or arguments[0] not in (*commands, "-h", "--help", "--version"):
        arguments.insert(0, "open")
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    try:
        options = parser.parse_args(arguments)
        status = int(options.command(options) or 0)
        print(end="", flush=True)  # a closed pipe shows only when the output is sent
        return status
    except (InputError, AnalysisError) as error:
        shell.tell(f"shipgui: {error}")
        return 2
    except OSError as error:
        if error.errno == errno.ENOSPC:
            shell.tell("shipgui: the output cannot be written: the disk is full")
            shell.drop_unread_output()
            return 2
        if not shell.is_closed_pipe(error):
            raise
        shell.drop_unread_output()
        return 0
    except KeyboardInterrupt:
        return 130


def _parser() -> tuple[argparse.ArgumentParser, list[str]]:
    parser = _Parser(
        prog="shipgui",
        description="What corrosion does to a ship's midship section over its life. "
        "With no command, or with a source alone, it opens the window.",
    )
    parser.add_argument("--version", action="version", version=f"shipgui {__version__}")
    commands = parser.add_subparsers(title="commands", metavar="[SOURCE] | COMMAND", required=True, prog="shipgui")

    window = commands.add_parser("open", help="open the window")
    window.add_argument("source", nargs="?", metavar="SOURCE", help=_SOURCE)
    window.set_defaults(command=_open)

    commands.add_parser("examples", help="list the examples").set_defaults(command=_examples)

    run = commands.add_parser("run", help="print the assessment")
    run.add_argument("sources", nargs="+", metavar="SOURCE", help=_SOURCE)
    run.add_argument("--ages", metavar="0,5,10", help="in years; by default every year (every fifth in text)")
    run.add_argument("--format", choices=("text", "json", "csv"), default="text", help="JSON is one line a source")
    run.set_defaults(command=_run)

    convert = commands.add_parser("convert", help="write a project, a section table or a drawing")
    convert.add_argument("source", metavar="SOURCE", help=_SOURCE)
    convert.add_argument("out", metavar="OUT", type=Path, help="a name that ends in .ship, .csv, .xlsx or .dxf")
    drawing = convert.add_argument_group("when SOURCE is a drawing")
    drawing.add_argument("--unit", choices=("mm", "cm", "m", "in", "ft"), help="by default, as the file says")
    drawing.add_argument(
        "--layers", metavar="A,B", help="the layers that hold the steel; by default, all but annotation"
    )
    drawing.add_argument("--origin", choices=("drawing", "middle", "left", "right"), help="by default, as found")
    drawing.add_argument("--thickness", metavar="MM", help="where the drawing gives none; by default, 15")
    _add_table_flags(convert, "SOURCE is a table")
    convert.set_defaults(command=_convert)

    gauge = commands.add_parser("gauge", help="judge a thickness survey")
    gauge.add_argument("source", metavar="SOURCE", help=_SOURCE)
    gauge.add_argument(
        "readings", metavar="READINGS", type=Path, help="a gauging table or IMO form: CSV, xlsx, xls or ods"
    )
    gauge.add_argument("--age", required=True, metavar="YEARS", help="of the ship at the survey")
    gauge.add_argument("-o", dest="out", metavar="OUT.ship", type=Path, help="save the project with the survey")
    gauge.add_argument("--format", choices=("text", "json"), default="text")
    _add_table_flags(gauge, "READINGS leaves something open")
    gauge.set_defaults(command=_gauge)

    report = commands.add_parser("report", help="write a report or a workbook")
    report.add_argument("source", metavar="SOURCE", help=_SOURCE)
    report.add_argument(
        "-o", dest="out", required=True, metavar="OUT", type=Path, help="a name that ends in .pdf or .xlsx"
    )
    report.add_argument(
        "--kind", choices=("brief", "survey", "design", "full"), default="full", help="by default, the full one"
    )
    report.add_argument(
        "--age", metavar="YEARS", help="by default 20; in any kind but the full one, that of the last survey"
    )
    report.add_argument("--baseline", metavar="SOURCE", help="another design, to compare with")
    report.set_defaults(command=_report)
    return parser, list(commands.choices)


def _add_table_flags(command: argparse.ArgumentParser, when: str) -> None:
    flags = command.add_argument_group(f"when {when}")
    flags.add_argument("--sheet", action="append", default=[], metavar="NAME", help="the workbook's sheet to read")
    flags.add_argument("--encoding", default="", help="of a text file, such as cp1250, cp1254, cp932 or gb18030")
    flags.add_argument(
        "--column", action="append", default=[], metavar="ROLE=HEADER", help="what a column holds; may be repeated"
    )


def _choices(options: argparse.Namespace) -> "Choices":
    from shipgui.files.tables.choices import Choices

    columns = []
    for given in options.column:
        role, _, header = given.partition("=")
        if not header.strip():
            raise InputError(f"--column: write ROLE=HEADER, not {quoted(given)}")
        columns.append((role, header))
    return Choices(sheets=tuple(options.sheet), encoding=options.encoding, columns=tuple(columns))


def _tell_accounts(accounts: "dict[str, Account]") -> None:
    """Each file's, on the error stream, so that the results stay clean JSON or CSV."""
    for source, account in accounts.items():
        if words := account.text():
            shell.tell(f"{source}\n{words}\n")


def _open(options: argparse.Namespace) -> int:
    from shipgui import system_libraries, tuning

    tuning.prepare_start()
    from shipgui.files import examples, sources

    source = options.source or examples.PREFIX + examples.FIRST_SCREEN
    problem = system_libraries.problem()
    try:
        project = sources.load(source)
    except AmbiguityError:
        if problem:  # there is no window to ask in
            raise
    if problem:
        shell.tell(f"shipgui: {problem}")
        return 1
    tuning.load_pyqtgraph()
    from shipgui.gui.application import run, run_from_desktop

    return run_from_desktop([source]) if sources.is_imported(source) else run(project, source)


def _examples(_: argparse.Namespace) -> None:
    from shipgui.files import examples

    names = examples.names()
    for name in names:
        print(f"{name:{max(map(len, names))}}  {examples.title(name)}")


def _run(options: argparse.Namespace) -> None:
    from shipgui import api
    from shipgui.engine.results import with_every_panel
    from shipgui.files import printed, sources

    with at("--ages"):
        ages = None if options.ages is None else api.checked_ages(map(parse_number, options.ages.split(",")))
    results, texts, accounts = [], [], {}
    for source in shell.expanded(options.sources):
        project, account = sources.read(source)
        accounts[source] = account
        life = project.ship.service_life_years
        every_fifth = sorted({*range(0, life, 5), life}) if options.format == "text" else None
        try:
            assessment, result = api.assess_in_full(project, every_fifth if ages is None else ages)
        except AnalysisError as error:
            raise AnalysisError(f"{source}: {error}") from None
        if options.format == "text":
            texts.append(printed.as_text(assessment, result.ages))
            if not shell.is_terminal():  # on a screen the names would push the verdict out of sight
                texts.append(printed.names_as_text(result))
        elif options.format == "json":
            texts.append(printed.as_json(assessment, with_every_panel(result, assessment)))
        else:
            results.append(with_every_panel(result, assessment))
    _tell_accounts(accounts)
    if options.format == "csv":
        print(shell.marked_for_excel(printed.as_csv(results)), end="")
    else:
        print(("\n\n" if options.format == "text" else "\n").join(texts))


def _convert(options: argparse.Namespace) -> None:
    from shipgui.display.section.spaces import guess_words
    from shipgui.display.section.summary import size_words
    from shipgui.engine.assessment import quick_assessment
    from shipgui.files import sources, targets
    from shipgui.files.dxf import dxf_in

    with at("--thickness"):
        thickness = options.thickness and parse_number(options.thickness)
        given = {"unit": options.unit, "origin": options.origin, "thickness_mm": thickness}
        chosen = dxf_in.DxfOptions(**{name: value for name, value in given.items() if value is not None})
    choices, suffix = _choices(options), Path(options.source).suffix.lower()
    if (choices.sheets or choices.encoding or choices.columns) and suffix not in sources.TABLE_SUFFIXES:
        raise InputError(f"{options.source}: --sheet, --encoding and --column are for a table")
    if suffix == ".dxf":
        layers = options.layers and [layer.strip() for layer in options.layers.split(",")]
        project, account = dxf_in.load(Path(options.source), chosen, layers)
    elif options.layers or any(given.values()):
        raise InputError(f"{options.source}: --unit, --layers, --origin and --thickness are for a DXF source")
    else:
        project, account = sources.read(options.source, choices)
    targets.write(project, options.out)
    if words := account.text():
        print(words)
    assessment = quick_assessment(project)
    print(size_words(assessment))
    for note in project.import_notes:
        if note.text not in account.warnings():
            print(f"Warning: {note.text}")
    if guesses := guess_words(assessment.anatomy.spaces):
        print(f"Warning: {guesses} Name them in the window, or in the table's block of spaces.")


def _gauge(options: argparse.Namespace) -> None:
    from shipgui.engine.assessment import full_assessment, quick_assessment, with_repair
    from shipgui.files import printed, project_file, sources
    from shipgui.files.survey import gauging
    from shipgui.files.tables import grid
    from shipgui.model.survey.inspection import Survey

    if options.out and options.out.suffix.lower() != project_file.SUFFIX:
        raise InputError(f"{options.out}: the name must end in {project_file.SUFFIX}")
    with at("--age"):
        survey = Survey(name=options.readings.stem.strip() or "Survey", age_years=parse_number(options.age))
    choices = _choices(options)
    project, account = sources.read(options.source)
    with at(str(options.readings)):
        found = gauging.forms_in(grid.read(options.readings, choices.encoding), choices)
        report = gauging.read_report(found, quick_assessment(project).items)
        if not report.gaugings:
            raise InputError(f"no reading can be used{f'; {report.warnings()[0]}' if report.remarks else ''}")
        survey = survey.but(gaugings=report.gaugings)
        project = project.but(inspection=project.inspection.but(surveys=(*project.inspection.surveys, survey)))
    assessment = full_assessment(project) if options.format == "text" else with_repair(quick_assessment(project))
    judgement = next(each for each in assessment.judgements if each.survey == project.inspection.surveys[-1])
    warnings = [*report.warnings(), *assessment.warnings]
    if options.out:
        project_file.save(project, options.out)
    _tell_accounts({options.source: account, str(options.readings): report.account})
    if options.format == "json":
        print(printed.judgement_as_json(assessment, judgement, warnings))
    else:
        print(printed.judgement_as_text(assessment, judgement, warnings))


def _report(options: argparse.Namespace) -> int:
    from shipgui import tuning

    tuning.stop_source_search()
    from shipgui import api, system_libraries
    from shipgui.display.report.contents import USUAL_AGE, check_kind, report_of, usual_age
    from shipgui.engine.assessment import quick_assessment, with_before
    from shipgui.gui.paper import reports

    reports.check_name(options.out)
    sources = [source for source in (options.source, options.baseline) if source is not None]
    projects = [api.load(source) for source in sources]
    if options.baseline is None and projects[0].baseline:
        sources.append(f"the baseline of {options.source}")
        projects.append(projects[0].baseline)
    check_kind(projects[0], options.kind)
    if options.age is not None:
        with at("--age"):
            (age,) = api.checked_ages([parse_number(options.age)])
    elif options.kind == "full":  # scripts were promised this age, surveyed or not
        age = min(USUAL_AGE, float(projects[0].ship.service_life_years))
    else:
        age = usual_age(quick_assessment(projects[0]))
    is_pdf = options.out.suffix.lower() == ".pdf"
    if is_pdf:
        if problem := system_libraries.problem("offscreen"):
            shell.tell(f"shipgui: {problem}")
            return 1
        reports.start_fonts()
    found = []
    for source, project in zip(sources, projects, strict=True):
        try:
            found.append(api.assess_in_full(project, [*range(project.ship.service_life_years + 1), age])[0])
        except AnalysisError as error:
            raise AnalysisError(f"{source}: {error}") from None
    assessment = replace(with_before(found[0]), baseline=found[1] if found[1:] else None)
    reports.write_report(report_of(assessment, age, options.kind, in_full=not is_pdf), options.out)
    return 0
