"""The `rc-capacity` command. Commands import what they need late, so that `--help` is quick."""

from typing import Annotated

import typer

from .. import __version__
from . import assess, catalogue, check, curves, store
from .exits import reporting

# Without Rich's help, which is slow to load and would read an argument's brackets as markup.
cli = typer.Typer(
    name="rc-capacity",
    no_args_is_help=True,
    add_completion=False,
    rich_markup_mode=None,
    pretty_exceptions_enable=False,
    context_settings={"help_option_names": ["-h", "--help"]},
)


def _show_version(wanted: bool) -> None:
    if wanted:
        typer.echo(f"rc-capacity {__version__}")
        raise typer.Exit


@cli.callback()
def describe(
    _version: Annotated[
        bool,
        typer.Option("--version", callback=_show_version, is_eager=True, help="Show the version."),
    ] = False,
) -> None:
    """Ultimate capacities, failure mode and hysteresis of concrete columns and beams."""


@cli.command()
def serve(
    host: Annotated[str, typer.Option(help="The address to listen on.")] = "127.0.0.1",
    port: Annotated[int, typer.Option(min=0, max=65535)] = 8000,
    workers: Annotated[int, typer.Option(min=1, help="Processes.")] = 1,
) -> None:
    """Run the service.

    Settings come from RC_* environment variables.
    """
    from ..api.serving import server

    server.serve(host, port, workers)


cli.command()(reporting(check.check))
cli.command()(reporting(assess.assess))
cli.command()(reporting(curves.moment_curvature))
cli.command()(reporting(curves.backbone))
cli.command()(reporting(curves.fit))
cli.command()(reporting(curves.respond))
cli.command()(reporting(curves.export))
cli.command()(reporting(catalogue.template))
cli.command()(reporting(catalogue.methods))
cli.command("import")(reporting(store.import_file))
cli.command()(reporting(store.calibrate))


def main() -> None:
    cli(prog_name="rc-capacity")
