"""The command line. Each command imports what it needs, so that light ones start at once."""

import sys
from typing import Annotated

import typer

import quakespan
from quakespan.cli import (
    analysis,
    compare,
    csm,
    design,
    export,
    fragility,
    record,
    section,
    starting,
    validate,
    view,
)
from quakespan.cli.options import BAD_INPUT, STOPPED
from quakespan.inputs.errors import InputError
from quakespan.inputs.text import printable

app = typer.Typer(add_completion=False, no_args_is_help=True, pretty_exceptions_enable=False, rich_markup_mode=None)

for command in (
    starting.init, view.view, analysis.run, analysis.check, analysis.report, export.export, compare.compare,
    analysis.deck, section.section, record.record, csm.csm, design.design, fragility.fragility, starting.cases,
    validate.validate, starting.schema,
):  # fmt: skip
    app.command()(command)


def _print_version(asked: bool) -> None:
    if asked:
        print(f"quakespan {quakespan.__version__}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[
        bool, typer.Option("--version", callback=_print_version, is_eager=True, help="Show the version.")
    ] = False,
) -> None:
    """Seismic analysis and code checks of bridges. Start with 'quakespan init', then 'quakespan run bridge.yaml'.

    Exit status: 0 done and no check fails; 1 a check fails; 2 bad input; 3 an analysis did not finish.

    \b
    Examples:
      quakespan init bridge.yaml
      quakespan view bridge.yaml
      quakespan run bridge.yaml
      quakespan run --help
    """


def main() -> None:
    """Run the `quakespan` command. Bad input is printed with its fix, and exits with status 2."""
    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):
            stream.reconfigure(errors="replace")  # a legacy console cannot print Δ or a user's name
    try:
        app(prog_name="quakespan")
    except InputError as error:
        for problem in error.problems:
            print(f"Error: {printable(str(problem))}", file=sys.stderr)
        sys.exit(BAD_INPUT)
    except SystemExit as ending:
        if ending.code == STOPPED:
            print("Stopped. Earlier results are untouched, and a rerun reuses the jobs that finished.", file=sys.stderr)
        raise
